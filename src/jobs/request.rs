//! What a user asks for.

use serde::{Deserialize, Serialize};

use crate::{
    Error, Result,
    measure::{Light, Method, Options, Shard, Technique},
    properties,
};

/// The model's seconds that evaluating spends on closing the bounds.
const GLANCE: f64 = 0.03;

/// What a user wants to know.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Goal {
    /// The code, its proven bound, and what a short search adds.
    #[default]
    Evaluate,
    /// The exact minimum distance.
    Distance,
    /// The weight distribution, and with it the distance.
    Weights,
    /// The number of light words.
    Words,
}

/// A text and what to do with it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Request {
    /// A recipe, a matrix or a listing.
    pub text: String,
    /// What to find.
    pub goal: Goal,
    /// The field of a matrix.
    pub q: Option<usize>,
    /// Whether a matrix is a check matrix, where its text is not to decide.
    pub check_matrix: Option<bool>,
    /// The number, from 1, of the code to take from a text that holds several.
    pub code: Option<usize>,
    /// `direct`, `dual` or `information-sets`, where the planner is not to choose.
    pub method: Option<String>,
    /// The weight up to which words count as light, if not the minimum distance.
    pub max_weight: Option<usize>,
    /// Whether to give the light words themselves.
    pub list: bool,
    /// The name of a format in which to write the code or its weights.
    pub format: Option<String>,
    /// Whether to write a certificate.
    pub certificate: bool,
    /// Whether to give the properties with their searches, or not at all. Unset, only evaluating searches.
    pub properties: Option<bool>,
    /// Whether a job for the distance also settles a code's other distances, however long they take: both sides and
    /// the degeneracy of a quantum code, and both levels of a two-level code.
    pub thorough: bool,
    /// Whether to give the outline: each line's code, the subcodes and the cases.
    pub outline: bool,
    /// The share of the job to do: its number, from 1, and the number of shares.
    pub shard: Option<(u32, u32)>,
    /// Messages to encode.
    pub encode: Option<Vec<String>>,
    /// Received words to decode.
    pub decode: Option<Vec<String>>,
    /// A checkpoint to go on from.
    pub resume: Option<String>,
}

impl Request {
    /// The most shares that a job can be cut into.
    pub const MOST_SHARDS: u32 = 100_000;

    /// A request with no options.
    pub fn new(text: &str, goal: Goal) -> Self {
        Self { text: text.into(), goal, ..Self::default() }
    }

    pub(super) fn options(&self) -> Result<Options> {
        if self.goal == Goal::Evaluate && (self.method.is_some() || self.shard.is_some()) {
            return Err(Error::new("a method or a shard can be chosen only for the distance or the weights"));
        }
        let light =
            Light { up_to: self.max_weight, listed: if self.list { Light::most_listed(1) } else { 0 } };
        Ok(Options {
            weights: self.goal == Goal::Weights,
            method: self
                .method
                .as_deref()
                .filter(|_| self.technique().is_none())
                .map(Method::named)
                .transpose()?,
            budget: (self.goal == Goal::Evaluate).then_some(GLANCE),
            light: (self.goal == Goal::Words).then_some(light),
            shard: self.shard.map(Shard::numbered),
            ..Options::default()
        })
    }

    /// The technique that the method names, to be used alone.
    pub(super) fn technique(&self) -> Option<Technique> {
        Technique::named(self.method.as_deref()?)
    }

    /// What tells this job from others on the same code. The shards of a job have the same.
    pub(super) fn purpose(&self) -> String {
        serde_json::json!([self.goal, self.method, self.max_weight, self.list]).to_string()
    }

    /// The fields from which a merge begins the same job.
    pub(super) fn essence(&self) -> serde_json::Value {
        let Self { text, goal, q, check_matrix, code, method, .. } = self;
        let mut essence = serde_json::json!({ "text": text, "goal": goal, "q": q, "checkMatrix": check_matrix, "method": method });
        // Without this key, a part still merges with those of the first release.
        if let Some(code) = code {
            essence["code"] = (*code).into();
        }
        essence
    }

    /// Whether a two-level code's job goes on to the other level. A shard would only repeat that work.
    pub(super) fn wants_levels(&self) -> bool {
        self.goal == Goal::Distance && self.shard.is_none() && self.properties_budget().is_some()
    }

    pub(super) fn properties_budget(&self) -> Option<f64> {
        match self.properties {
            Some(false) => None,
            None if self.goal != Goal::Evaluate => Some(0.0),
            _ => Some(properties::QUICK),
        }
    }
}
