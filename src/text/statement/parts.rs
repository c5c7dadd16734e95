//! The texts of a statement, a condition or a function, and what they mean together.

use std::sync::Arc;

use num_rational::BigRational;

use super::lower::{Lowering, is_homogeneous};
use super::variables::{SCOPE, Variables};
use crate::algebra::{Budget, Error, ParseError, Result};
use crate::statements::{Claim, Expr, Proposition, Relation};
use crate::text::Expression;
use crate::text::read::claim::syntax::{Clause, Logic, Sentence};
use crate::text::read::depth::with_room;
use crate::text::read::syntax::{Kind, Node, Tree};

/// What the texts are taken as.
#[derive(Clone, Debug, Default)]
pub enum Reading {
    #[default]
    Claim,
    /// Every clause is part of one conclusion, and a bare expression is 0.
    Condition,
    /// The conclusion is a bare expression. With a relation to a number it is a claim again.
    Function(Option<(Relation, BigRational)>),
}

/// What was read.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    pub texts: Vec<Arc<(Sentence, Tree)>>,
    /// The larger and the smaller side, where the conclusion is one inequality.
    pub sides: Option<Arc<[Expression; 2]>>,
    pub is_strict: bool,
    pub reading: Reading,
}

/// The premises of the implications at the top of a conclusion, which are conditions too, and what they lead to.
pub fn premises(mut conclusion: &Clause) -> (Vec<&Clause>, &Clause) {
    let mut premises = Vec::new();
    while let Logic::Implies(pair) = &conclusion.logic {
        premises.push(&pair[0]);
        conclusion = &pair[1];
    }
    (premises, conclusion)
}

/// The names of which a condition says that they are in some set.
fn declared<'a>(clause: &Clause, tree: &'a Tree) -> Vec<&'a str> {
    let name = |node: &Node| match node.kind {
        Kind::Name(name) | Kind::Term { coefficient: 1, name, exponent: 1 } => {
            Some(tree.names[usize::from(name)].text.as_str())
        }
        _ => None,
    };
    match &clause.logic {
        Logic::In(subjects, _) => subjects.iter().filter_map(name).collect(),
        Logic::And(parts) => parts.iter().flat_map(|part| declared(part, tree)).collect(),
        _ => Vec::new(),
    }
}

impl Parts {
    pub fn trees(&self) -> Vec<&Tree> {
        let has_text = self.texts.iter().any(|text| text.0.conclusion.is_some());
        let sides = self.sides.iter().filter(|_| !has_text).flat_map(|sides| sides.iter().map(|side| &side.tree));
        sides.chain(self.texts.iter().map(|text| &text.1)).collect()
    }

    pub fn is_deep(&self) -> bool {
        self.trees().iter().any(|tree| tree.is_deep)
    }

    fn conditions(&self) -> Vec<(&Clause, &Tree)> {
        let mut all = Vec::new();
        for (sentence, tree) in self.texts.iter().map(Arc::as_ref) {
            let assumed = sentence.conclusion.iter().flat_map(|conclusion| match self.reading {
                Reading::Condition => vec![conclusion],
                _ => premises(conclusion).0,
            });
            let mut clauses: Vec<_> = sentence.conditions.iter().chain(assumed).collect();
            clauses.sort_by_key(|clause| clause.span.start);
            all.extend(clauses.into_iter().map(|clause| (clause, tree)));
        }
        all
    }

    fn conclusion(&self, variables: &Variables, budget: &Budget) -> Result<Proposition> {
        let lowering = |tree| Lowering { tree, variables, budget, is_integer: false };
        let typed = self.texts.iter().find_map(|text| Some((premises(text.0.conclusion.as_ref()?).1, &text.1)));
        let mut conclusion = match (typed, &self.sides) {
            (Some((clause, tree)), _) => lowering(tree).proposition(clause, false)?,
            (None, Some(sides)) => {
                let [larger, smaller] = sides.each_ref().map(|side| lowering(&side.tree).expr(&side.tree.root));
                Proposition::relating(larger?, Relation::AtLeast, smaller?)
            }
            (None, None) => Proposition::TRUE,
        };
        if let (true, Proposition::Chain(_, relations)) = (self.is_strict, &mut conclusion) {
            relations[0] = Relation::of(relations[0].signs() & Relation::Unequal.signs()).unwrap_or(relations[0]);
        }
        if let (Reading::Function(bound), Proposition::Chain(sides, _)) = (&self.reading, &mut conclusion) {
            let (relations, numbers): (Vec<_>, Vec<_>) = bound.clone().into_iter().unzip();
            let sides = sides.drain(..1).chain(numbers.into_iter().map(Expr::Number)).collect();
            conclusion = Proposition::Chain(sides, relations);
        }
        Ok(conclusion)
    }

    pub fn meaning(&self, budget: &Budget) -> Result<(Claim, Variables)> {
        with_room(self.is_deep(), || self.lowered(budget))
    }

    fn lowered(&self, budget: &Budget) -> Result<(Claim, Variables)> {
        let (trees, conditions) = (self.trees(), self.conditions());
        let declared: Vec<_> = conditions.iter().flat_map(|(clause, tree)| declared(clause, tree)).collect();
        let variables = Variables::of(&trees, &declared)?;
        let refuse = |message: String| Error::from(ParseError { message, span: 0..0, help: None });
        let has_two_variables = variables.names.len() == 2;

        if has_two_variables && !matches!(self.reading, Reading::Claim) {
            let names = variables.names.join("` and `");
            return Err(refuse(format!("there are two variables, `{names}`, and this question is about one")));
        }

        let (mut parts, mut is_integer) = (Vec::new(), false);
        for (clause, tree) in conditions {
            let mut lowering = Lowering { tree, variables: &variables, budget, is_integer };
            parts.push(match &clause.logic {
                Logic::Bare(node) => Proposition::relating(lowering.expr(node)?, Relation::Equal, Expr::integer(0)),
                _ => lowering.proposition(clause, true)?,
            });
            is_integer = lowering.is_integer;
        }
        let (condition, conclusion) = match self.reading {
            Reading::Condition => (Proposition::TRUE, Proposition::all(parts)),
            _ => (Proposition::all(parts), self.conclusion(&variables, budget)?),
        };
        if has_two_variables && !is_homogeneous(&conclusion) {
            return Err(refuse(format!("the claim is not homogeneous: {SCOPE}")));
        }
        let (claimed, restricted) = (conclusion.variables(), condition.variables());
        if let (Some(&own), Some(&other)) = (claimed.first(), restricted.first())
            && restricted.iter().all(|place| !claimed.contains(place))
        {
            let [own, other] = [own, other].map(|place| &variables.names[place]);
            return Err(refuse(format!("the claim is about `{own}`, and the set is about `{other}`")));
        }
        Ok((Claim { condition, conclusion, is_integer, has_two_variables }, variables))
    }
}
