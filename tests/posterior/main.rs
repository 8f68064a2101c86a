//! The posterior against exact enumeration, and the strategy that is built on it.

mod adaptive;
mod advice;
mod contradictions;
mod enumeration;
mod exactness;
mod support;
