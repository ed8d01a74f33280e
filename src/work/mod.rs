//! The one shape of long work: rounds of numbered, deterministic pieces.
//!
//! A [`LongWork`] plans a [`Round`] and merges the [`Finding`]s of its pieces, which any number of [`Runner`]s
//! compute in any order. Progress, stopping, checkpoints and shards rest on that alone.

mod bytes;
pub(crate) mod costs;
mod in_order;
mod long_work;
mod round;

pub use long_work::{LongWork, Progress, Shard};
pub use round::{Finding, Round, Runner, Work};
pub(crate) use {
    bytes::{digest, digests_after, from_bytes, from_grown_bytes, to_bytes},
    in_order::InOrder,
    long_work::long_work_of_field,
    round::{Packed, Pieces},
};
