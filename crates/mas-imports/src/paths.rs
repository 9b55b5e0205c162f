//! Reads paths out of `use` items and macros.

use proc_macro2::{TokenStream, TokenTree};
use syn::UseTree;
use syn::parse::{ParseStream, Parser};

/// The last segment of a glob import.
pub const GLOB: &str = "*";

/// The segments of a path.
pub type Segments = Vec<String>;

/// One thing that a `use` brings into scope.
pub struct UsedPath {
    /// The name that it gets, or [`GLOB`].
    pub name: String,
    pub path: Segments,
}

impl UsedPath {
    fn under_own_name(path: Segments) -> Self {
        Self { name: path[path.len() - 1].clone(), path }
    }
}

/// Flattens the tree of a `use`, whose paths all start with `prefix`.
pub fn of_use(tree: &UseTree, prefix: &[String]) -> Vec<UsedPath> {
    match tree {
        UseTree::Path(path) => of_use(&path.tree, &extended(prefix, path.ident.to_string())),
        UseTree::Name(name) => vec![UsedPath::under_own_name(extended(prefix, name.ident.to_string()))],
        UseTree::Glob(_) => vec![UsedPath::under_own_name(extended(prefix, GLOB.into()))],
        UseTree::Rename(rename) => {
            vec![UsedPath {
                name: rename.rename.to_string(),
                path: extended(prefix, rename.ident.to_string()),
            }]
        }
        UseTree::Group(group) => group.items.iter().flat_map(|item| of_use(item, prefix)).collect(),
    }
}

/// `prefix::segment`. The `self` of `a::{self}` adds nothing.
fn extended(prefix: &[String], segment: String) -> Segments {
    let mut path = prefix.to_vec();
    if segment != "self" || prefix.is_empty() {
        path.push(segment);
    }
    path
}

/// The paths of two or more segments among a macro's tokens, which need not parse as Rust.
pub fn of_tokens(tokens: TokenStream) -> Vec<Segments> {
    let search = |input: ParseStream| {
        let mut found = Vec::new();
        while !input.is_empty() {
            if input.peek2(syn::Token![::]) && input.fork().parse::<UseTree>().is_ok() {
                found.extend(of_use(&input.parse()?, &[]).into_iter().map(|used| used.path));
            } else if let Some(path) = leading_path(input) {
                found.push(path);
            } else if let TokenTree::Group(group) = input.parse()? {
                found.extend(of_tokens(group.stream()));
            }
        }
        Ok(found)
    };
    search.parse2(tokens).expect("any token can be skipped")
}

/// Takes the start of a path that no `use` could have, such as `crate::a::b::<T>` or `crate::a::$name`.
fn leading_path(input: ParseStream) -> Option<Segments> {
    let mut path = Segments::new();
    while let Some((name, _)) = input.cursor().ident()
        && input.peek2(syn::Token![::])
    {
        path.push(name.to_string());
        input.parse::<TokenTree>().ok()?;
        input.parse::<syn::Token![::]>().ok()?;
    }
    if path.is_empty() { None } else { Some(path) }
}
