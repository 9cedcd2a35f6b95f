//! Translates a Fluent pattern into a Rust expression. It supports variables, references to other
//! messages, string literals, and selection by a number.

use std::collections::BTreeSet;

use fluent_syntax::ast::{
    Expression, InlineExpression, Pattern, PatternElement, Variant, VariantKey,
};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::{Expr, Ident};

use crate::catalogue;

/// The files and the variables that a message uses.
#[derive(Default)]
struct Dependencies {
    files: BTreeSet<&'static str>,
    variables: BTreeSet<String>,
}

/// The arguments of a `format!`, as they are collected.
#[derive(Default)]
struct Format {
    template: String,
    values: Vec<TokenStream>,
}

pub fn message(id: &str, arguments: &[(Ident, Expr)]) -> Result<TokenStream, String> {
    let mut dependencies = Dependencies::default();
    let mut format = Format::default();
    format.add_message(id, &mut dependencies)?;
    let Dependencies { files, variables } = dependencies;
    if variables != arguments.iter().map(|(name, _)| name.to_string()).collect() {
        return Err(format!("`{id}` takes the arguments {variables:?}"));
    }
    let names = arguments.iter().map(|(name, _)| variable(&name.to_string()));
    let values = arguments.iter().map(|(_, value)| value);
    let text = if arguments.is_empty() {
        let literal = format.template.replace("{{", "{").replace("}}", "}");
        quote!(#literal)
    } else {
        let text = format.into_call();
        quote!(match (#(&(#values),)*) { (#(#names,)*) => #text })
    };
    // Including the files makes cargo compile the caller again when one of them changes.
    Ok(quote!({ #(const _: &str = include_str!(#files);)* #text }))
}

fn variable(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

impl Format {
    fn into_call(self) -> TokenStream {
        let Self { template, values } = self;
        quote!(::std::format!(#template #(, #values)*))
    }

    fn add_text(&mut self, text: &str) {
        self.template += &text.replace('{', "{{").replace('}', "}}");
    }

    fn add_value(&mut self, value: TokenStream) {
        self.template += "{}";
        self.values.push(value);
    }

    fn add_message(&mut self, id: &str, dependencies: &mut Dependencies) -> Result<(), String> {
        let message = catalogue::find(id)?;
        dependencies.files.insert(&message.file);
        self.add_pattern(&message.pattern, dependencies)
    }

    fn add_pattern(
        &mut self,
        pattern: &Pattern<String>,
        dependencies: &mut Dependencies,
    ) -> Result<(), String> {
        use Expression::{Inline, Select};
        use InlineExpression::{MessageReference, StringLiteral, VariableReference};

        for element in &pattern.elements {
            let expression = match element {
                PatternElement::TextElement { value } => {
                    self.add_text(value);
                    continue;
                }
                PatternElement::Placeable { expression } => expression,
            };
            match expression {
                Inline(StringLiteral { value }) => self.add_text(value),
                Inline(MessageReference { id, .. }) => self.add_message(&id.name, dependencies)?,
                Inline(VariableReference { id }) => {
                    dependencies.variables.insert(id.name.clone());
                    let name = variable(&id.name);
                    self.add_value(quote!(#name));
                }
                Select { selector: VariableReference { id }, variants } => {
                    dependencies.variables.insert(id.name.clone());
                    let name = variable(&id.name);
                    let arms = variants.iter().map(|variant| match_arm(variant, dependencies));
                    let arms = arms.collect::<Result<Vec<_>, _>>()?;
                    self.add_value(quote!(match #name { #(#arms,)* }));
                }
                other => return Err(format!("`t!` does not support {other:?}")),
            }
        }
        Ok(())
    }
}

/// The `match` arm for a variant, by English plural rules: `one` is 1, and the default variant is
/// every other number.
fn match_arm(
    variant: &Variant<String>,
    dependencies: &mut Dependencies,
) -> Result<TokenStream, String> {
    let pattern = match &variant.key {
        _ if variant.default => quote!(_),
        VariantKey::Identifier { name } if name == "one" => quote!(1),
        VariantKey::Identifier { name } => return Err(format!("English has no plural `{name}`")),
        VariantKey::NumberLiteral { value } => {
            let number = value.parse().map_err(|_| format!("{value} is no whole number"))?;
            let number = Literal::u64_unsuffixed(number);
            quote!(#number)
        }
    };
    let mut format = Format::default();
    format.add_pattern(&variant.value, dependencies)?;
    let text = format.into_call();
    Ok(quote!(#pattern => #text))
}
