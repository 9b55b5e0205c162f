//! A scalar law's entropy solution, by the method of characteristics.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::curve::{Break, ExactCurve};
use super::ends;
use crate::numerics::scan::bisect;
use crate::problem::{Characteristics, Ray};

pub(super) struct Branches {
    characteristics: Arc<Characteristics>,
    /// The solver's time, as for x in [0, 1].
    t: f64,
    rays: Vec<Ray>,
    /// The runs of rays that have not crossed one another. Each is a candidate for the solution.
    branches: Vec<RangeInclusive<usize>>,
    /// From left to right.
    pieces: Vec<Piece>,
}

/// A smooth piece of the solution: a stretch of x on which one branch wins.
#[derive(Clone, Copy)]
struct Piece {
    end: f64,
    branch: usize,
}

impl ExactCurve for Branches {
    fn at(&self, x: f64) -> f64 {
        let piece = self.pieces.partition_point(|piece| piece.end < x).min(self.pieces.len() - 1);
        self.value_on(self.pieces[piece].branch, x)
    }

    fn polyline(&self) -> Vec<(f64, f64)> {
        let mut points = Vec::new();
        let mut start = 0.0;
        for &Piece { end, branch } in &self.pieces {
            points.push((start, self.value_on(branch, start)));
            let rays = self.rays[self.branches[branch].clone()].iter().map(|ray| (ray.x(self.t), ray.u));
            points.extend(rays.filter(|&(x, _)| start < x && x < end));
            points.push((end, self.value_on(branch, end)));
            start = end;
        }
        points
    }

    fn breaks(&self) -> Vec<Break> {
        let between = |(before, after): (&Piece, &Piece)| Break {
            x: before.end,
            left: self.value_on(before.branch, before.end),
            right: self.value_on(after.branch, before.end),
        };
        self.pieces.iter().zip(&self.pieces[1..]).map(between).collect()
    }
}

impl Branches {
    pub fn new(characteristics: Arc<Characteristics>, t: f64) -> Self {
        let rays = ends::reaching(&characteristics, t);
        let mut branches = Vec::new();
        let mut start = 0;
        for end in 0..rays.len() {
            if !rays.get(end + 1).is_some_and(|next| next.x(t) > rays[end].x(t)) {
                if end > start {
                    branches.push(start..=end);
                }
                start = end + 1;
            }
        }
        if branches.is_empty() {
            branches.push(0..=1); // Speeds so large that rounding has merged every ray.
        }
        let mut solution = Self { characteristics, t, rays, branches, pieces: Vec::new() };
        solution.pieces = solution.find_pieces();
        solution
    }

    /// Finds by bisection where the winning branch changes. Rays never cross in the solution, so its number only
    /// grows with x.
    fn find_pieces(&self) -> Vec<Piece> {
        let all = 0..=self.branches.len() - 1;
        let mut branch = self.winner(0.0, all.clone());
        let last = self.winner(1.0, all);
        let mut pieces = Vec::new();
        let mut start = 0.0;
        while branch < last {
            let mut next = last;
            let (end, after) = bisect(start, 1.0, &mut |x| {
                let winner = self.winner(x, branch..=next);
                next = if winner == branch { next } else { winner };
                winner == branch
            });
            pieces.push(Piece { end, branch });
            start = after;
            branch = next;
        }
        pieces.push(Piece { end: 1.0, branch });
        pieces
    }

    /// The branch of least action at `x`; or of greatest, as the [sense](Characteristics::sense) says.
    fn winner(&self, x: f64, among: RangeInclusive<usize>) -> usize {
        let mut best_action = f64::INFINITY;
        let mut best_branch = *among.start();
        for branch in among {
            let rays = &self.branches[branch];
            if x < self.rays[*rays.start()].x(self.t) || x > self.rays[*rays.end()].x(self.t) {
                continue;
            }
            // Along a branch the action grows at the rate u.
            let (left, right) = self.bracket(branch, x);
            let distance = x - left.x(self.t);
            let u = left.u + (right.u - left.u) * distance / (right.x(self.t) - left.x(self.t));
            let action = self.characteristics.sense * (left.action(self.t) + distance * 0.5 * (left.u + u));
            if action < best_action {
                best_action = action;
                best_branch = branch;
            }
        }
        best_branch
    }

    /// The two neighbouring rays of a branch that enclose `x`.
    fn bracket(&self, branch: usize, x: f64) -> (Ray, Ray) {
        let rays = &self.rays[self.branches[branch].clone()];
        let right = rays.partition_point(|ray| ray.x(self.t) < x).clamp(1, rays.len() - 1);
        (rays[right - 1], rays[right])
    }

    /// The value of a branch at `x`. It finds the ray through `x` by regula falsi, which from so tight a bracket
    /// needs few rounds.
    fn value_on(&self, branch: usize, x: f64) -> f64 {
        let (mut left, mut right) = self.bracket(branch, x);
        let mut u = left.u;
        for _ in 0..8 {
            let fraction = (x - left.x(self.t)) / (right.x(self.t) - left.x(self.t));
            if left.u == right.u || fraction.is_nan() || fraction <= 1e-9 || fraction >= 1.0 - 1e-9 {
                return left.u + (right.u - left.u) * if fraction > 0.0 { fraction.min(1.0) } else { 0.0 };
            }
            let ray = self.characteristics.between(left, right, fraction);
            u = ray.u;
            let miss = ray.x(self.t) - x;
            if miss.abs() < 1e-15 {
                break;
            }
            if miss < 0.0 {
                left = ray;
            } else {
                right = ray;
            }
        }
        u
    }
}
