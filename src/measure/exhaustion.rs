//! Ways to meet every word up to a weight, besides the pass over information sets.

use std::panic::UnwindSafe;

use super::{Divisor, Grounds, task::Prepared};

pub(super) trait Exhaustion: Send + UnwindSafe {
    /// The model's time to find the lightest word up to `limit`, or to `collect` them all. It may be infinite.
    /// The planner asks often, for many limits.
    fn estimate(&self, limit: usize, collect: bool) -> f64;

    /// That round, with pieces of about `piece` seconds, unless it is too long ever to end.
    /// If its time is uncertain, a piece is given up after `patience` seconds.
    ///
    /// A piece gives its lightest word. To `collect`, it counts the words of each weight from 0 to `limit`, one for
    /// each scalar multiple and each in one piece only, and gives that many of the lightest, normalised.
    fn round(&self, limit: usize, piece: f64, patience: f64, collect: Option<usize>) -> Option<Prepared>;

    /// What a finished round shows.
    fn grounds(&self, limit: usize, divisor: Divisor) -> Grounds;
}
