//! States as bytes. They are postcard, which names no field, so a stored shape can only grow at its end.

use serde::{Serialize, de::DeserializeOwned};
use sha2::{Digest, Sha256};

use crate::{Error, Result};

pub fn to_bytes(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("the engine's states have a fixed shape")
}

pub fn from_bytes<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    postcard::from_bytes(bytes).map_err(|_| Error::new("it is damaged: its data cannot be read"))
}

/// A shape that has grown. What an earlier version did not write reads as zeros: `None`, 0 or empty.
pub fn from_grown_bytes<T: DeserializeOwned>(bytes: &[u8], most_added: usize) -> Result<T> {
    from_bytes(&[bytes, &vec![0; most_added]].concat())
}

/// SHA-256, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    digests_after(bytes)(&[])
}

/// The [`digest`] of a long `start` and any end.
pub fn digests_after(start: &[u8]) -> impl Fn(&[u8]) -> String + use<> {
    let hash = Sha256::new_with_prefix(start);
    move |end| hash.clone().chain_update(end).finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}
