//! Walks a crate's modules, and notes each path that its code names outside tests.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Error, Result};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Item, Meta, Token};

use crate::paths::{self, Segments, UsedPath};

/// The text of each source file, by its path below `src/`, written with `/`.
pub type Sources = BTreeMap<String, String>;

/// A path as a module writes it.
pub struct Mention {
    pub file: String,
    pub module: Segments,
    pub path: Segments,
}

#[derive(Default)]
pub struct Scan {
    pub mentions: Vec<Mention>,
    /// The top-level modules.
    pub modules: BTreeSet<String>,
    /// The names that the root defines itself.
    pub root_items: BTreeSet<String>,
    /// What the root imports.
    pub reexports: Vec<UsedPath>,
    /// The top-level module of each macro that can be called without its module's path.
    pub macros: BTreeMap<String, String>,
}

pub fn scan(sources: &Sources, root: &str) -> Result<Scan> {
    let mut walker = Walker {
        sources,
        file: root.into(),
        module: Vec::new(),
        has_macro_use: false,
        scan: Scan::default(),
        error: None,
    };
    walker.enter(&[root.into()])?;
    match walker.error {
        Some(error) => Err(error),
        None => Ok(walker.scan),
    }
}

struct Walker<'a> {
    sources: &'a Sources,
    file: String,
    module: Segments,
    /// Whether this module, or one around it, is marked `#[macro_use]`.
    has_macro_use: bool,
    scan: Scan,
    /// A visitor cannot return an error, so it is kept here.
    error: Option<Error>,
}

impl Walker<'_> {
    /// Walks the first of these files that exists.
    fn enter(&mut self, files: &[String]) -> Result<()> {
        let found = files.iter().find_map(|file| self.sources.get_key_value(file));
        let (file, text) = found.with_context(|| format!("there is no {}", files.join(" or ")))?;
        let syntax = syn::parse_file(text).with_context(|| format!("{file} does not parse"))?;
        if !is_test_only(&syntax.attrs) {
            let outer = std::mem::replace(&mut self.file, file.clone());
            if self.module.is_empty() {
                self.scan.root_items = syntax.items.iter().filter_map(name_of).collect();
            }
            self.visit_file(&syntax);
            self.file = outer;
        }
        Ok(())
    }

    fn note(&mut self, path: Segments) {
        self.scan.mentions.push(Mention { file: self.file.clone(), module: self.module.clone(), path });
    }
}

/// Declares visitor methods that pass over test-only nodes.
macro_rules! skip_tests {
    ($($method:ident: $node:ident),*) => {$(
        fn $method(&mut self, node: &syn::$node) {
            if !is_test_only(&attributes(node)) {
                visit::$method(self, node);
            }
        }
    )*};
}

impl Visit<'_> for Walker<'_> {
    skip_tests!(visit_item: Item, visit_impl_item: ImplItem, visit_trait_item: TraitItem, visit_stmt: Stmt);
    skip_tests!(visit_field: Field, visit_field_value: FieldValue, visit_variant: Variant, visit_arm: Arm);

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        self.module.push(item.ident.to_string());
        self.scan.modules.insert(self.module[0].clone());
        let outer = self.has_macro_use;
        self.has_macro_use |= has_attribute(&item.attrs, "macro_use");
        let path = self.module.join("/");
        if item.content.is_some() {
            visit::visit_item_mod(self, item);
        } else if let Err(error) = self.enter(&[format!("{path}.rs"), format!("{path}/mod.rs")]) {
            self.error = Some(error);
        }
        self.has_macro_use = outer;
        self.module.pop();
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        for used in paths::of_use(&item.tree, &[]) {
            if self.module.is_empty() {
                self.scan.reexports.push(used);
            } else {
                self.note(used.path);
            }
        }
    }

    fn visit_item_macro(&mut self, item: &syn::ItemMacro) {
        if let Some(name) = &item.ident
            && let Some(module) = self.module.first()
            && (self.has_macro_use || has_attribute(&item.attrs, "macro_export"))
        {
            self.scan.macros.insert(name.to_string(), module.clone());
        }
        visit::visit_item_macro(self, item);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        if let Some(name) = call.path.get_ident().map(ToString::to_string)
            && self.scan.macros.contains_key(&name)
        {
            self.note(vec!["crate".into(), name]);
        }
        for path in paths::of_tokens(call.tokens.clone()) {
            self.note(path);
        }
        visit::visit_macro(self, call);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let segments: Segments = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        // A lone word in lower case is a variable, even if a module has its name.
        let is_variable = segments.len() == 1 && !segments[0].starts_with(char::is_uppercase);
        let is_external = path.leading_colon.is_some();
        if !is_variable && !is_external {
            self.note(segments);
        }
        visit::visit_path(self, path);
    }

    /// `pub(in path)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn name_of(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}

fn has_attribute(attributes: &[Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident(name))
}

/// The attributes before any kind of node.
fn attributes(node: &impl ToTokens) -> Vec<Attribute> {
    let leading = |input: ParseStream| {
        let attributes = Attribute::parse_outer(input)?;
        input.parse::<proc_macro2::TokenStream>().map(|_| attributes)
    };
    leading.parse2(node.to_token_stream()).unwrap_or_default()
}

fn is_test_only(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident("cfg") && needs_test(&attribute.meta))
}

/// Whether a `cfg` condition can hold only in a test build.
fn needs_test(condition: &Meta) -> bool {
    match condition {
        Meta::List(list) if list.path.is_ident("cfg") || list.path.is_ident("all") => list
            .parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
            .is_ok_and(|parts| parts.iter().any(needs_test)),
        other => other.path().is_ident("test"),
    }
}
