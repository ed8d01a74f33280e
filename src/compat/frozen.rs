//! Structs that have gained fields since version 0.1. A program may build these whole, so they keep their own.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    code::Proof,
    jobs::{self, Coding, Counts, Described, Distance, Expected, Goal, InputKind, Outline, Words},
    tables::Bounds,
};

/// A struct with the old fields of its namesake in `jobs`, which converts to that and back.
macro_rules! frozen {
    ($(#[$attribute:meta])* $name:ident { $($field:ident: $type:ty),* } without $($later:ident),*) => {
        #[derive(Clone, Debug)]
        $(#[$attribute])*
        pub struct $name {
            $(pub $field: $type),*
        }

        impl From<jobs::$name> for $name {
            fn from(new: jobs::$name) -> Self {
                Self { $($field: new.$field.into()),* }
            }
        }

        impl From<$name> for jobs::$name {
            fn from(old: $name) -> Self {
                Self { $($field: old.$field.into(),)* $($later: Default::default()),* }
            }
        }
    };
}

frozen! {
    #[derive(Default, Serialize, Deserialize)]
    #[serde(default, rename_all = "camelCase")]
    Request {
        text: String, goal: Goal, q: Option<usize>, check_matrix: Option<bool>, method: Option<String>,
        max_weight: Option<usize>, list: bool, format: Option<String>, certificate: bool,
        properties: Option<bool>, outline: bool, shard: Option<(u32, u32)>, encode: Option<Vec<String>>,
        decode: Option<Vec<String>>, resume: Option<String>
    } without code, thorough
}

frozen! {
    #[derive(PartialEq, Eq, Serialize)]
    #[serde(into = "jobs::Input")]
    Input {
        kind: InputKind, description: String, form: Option<&'static str>, check_matrix: Option<bool>,
        claimed_distance: Option<usize>, remarks: Vec<String>
    } without assumptions, codes
}

frozen! {
    #[derive(PartialEq, Serialize)]
    #[serde(into = "jobs::Report")]
    Report {
        q: usize, n: usize, k: Option<usize>, size: String, recipe: String, generator: Vec<u8>,
        cosets: Option<Vec<Vec<u8>>>, distance: Option<Distance>, weights: Option<Counts>, pairs: Option<Counts>,
        words: Option<Words>, proof: Option<Proof>, input: Input, numbers: Vec<String>, blocks: Vec<usize>,
        brouwer: Option<Bounds>, properties: Option<Described>, outline: Option<Outline>, coding: Option<Coding>,
        expected_seconds: Expected, finished: bool, certificate: Option<String>, formatted: Option<String>,
        part: Option<String>, missing_parts: Option<Vec<u32>>
    } without counting, quantum, stabilizer, upper_bound, outlook
}

impl Request {
    pub const MOST_SHARDS: u32 = jobs::Request::MOST_SHARDS;

    pub fn new(text: &str, goal: Goal) -> Self {
        jobs::Request::new(text, goal).into()
    }

    pub fn run(&self) -> Result<Report> {
        jobs::Request::from(self.clone()).run().map(Into::into)
    }
}

impl Input {
    pub fn judged(&self, distance: Option<RangeInclusive<usize>>) -> Self {
        jobs::Input::from(self.clone()).judged(distance).into()
    }
}
