//! A proof as a person would write it. It follows the working of the checker on each case.

use num_rational::BigRational;

use crate::algebra::{Budget, Result, Ring};
use crate::rings::rationals::{from_integers, polynomials, to_primitive};
use crate::rings::{RationalPolynomial, Rationals};
use crate::statements::decide::Point;
use crate::statements::evaluate::{Line, Purpose, Step, Truth, line_for, truth, working};
use crate::statements::proof::Outcome;
use crate::statements::proof::check::Knowledge;
use crate::statements::{Case, Claim, Expr, Identity, Piece, Relation, Signs};
use crate::text::Style;
use crate::text::print::products::{Power, Quotient, denominator};
use crate::text::print::statement::{PARAMETER, Writer};

pub struct Prose<'a> {
    pub claim: &'a Claim,
    /// The claim, written.
    pub stated: String,
    pub writer: Writer,
    /// Whether nothing is left to the reader.
    pub is_whole: bool,
}

/// One step, gathered from the branches of a split that have it.
struct Gathered<'a> {
    step: Step,
    key: String,
    signs: Signs,
    /// The signs of the split in those branches.
    branches: Signs,
    /// One of them, in which the split is not 0 if there is such a one.
    knowledge: &'a Knowledge<'a>,
}

fn are_associates(f: &RationalPolynomial, g: &RationalPolynomial) -> bool {
    !f.is_zero() && to_primitive(f) == to_primitive(g)
}

/// `b − a` for `a − b`.
fn reversed(difference: &Expr) -> Expr {
    match difference {
        Expr::Sum(terms) if let [(false, a), (true, b)] = &terms[..] => b.minus(a),
        Expr::Sum(terms) => {
            let mut terms: Vec<_> = terms.iter().map(|(is_subtracted, term)| (!is_subtracted, term.clone())).collect();
            if matches!(terms[..], [(true, _), .., (false, _)]) {
                terms.reverse();
            }
            Expr::sum(terms)
        }
        _ => difference.clone().negated(),
    }
}

impl Prose<'_> {
    pub fn lines(&self, outcome: &Outcome) -> Result<Vec<String>> {
        let cases = match outcome {
            Outcome::False(point) => return Ok(vec![self.refutation(point)?]),
            Outcome::True(cases) => cases,
        };
        let (writer, has_words) = (&self.writer, self.writer.style != Style::Code);
        let (x, y) = (&writer.names[0], &writer.names[1]);
        let mut lines = Vec::new();
        for own in cases.chunk_by(|a, b| a.second_value == b.second_value) {
            let line =
                line_for(&self.claim.proposition(), own[0].second_value, self.claim.is_integer, &Budget::default())?;
            let on_line = OnLine {
                prose: self,
                writer: if line.radical.is_some() { writer.with_new_parameter() } else { writer.clone() },
                line,
            };
            let body = own.iter().map(|case| on_line.case(case)).collect::<Result<Vec<_>>>()?.concat();
            if let Some(value) = own[0].second_value.filter(|_| has_words && !body.is_empty()) {
                let reason = if lines.is_empty() { "The claim is homogeneous, so take" } else { "Now take" };
                lines.push(format!("{reason} {}.", writer.math(format!("{y} = {value}"))));
            }
            lines.extend(on_line.substitution().filter(|_| has_words && !body.is_empty()));
            lines.extend(body);
        }
        if has_words && (self.is_whole || lines.is_empty()) {
            let covered = match (self.claim.has_two_variables, self.claim.is_integer) {
                (true, _) => "every pair, up to a positive factor".to_owned(),
                (_, true) => format!("every integer {}", writer.math(x.clone())),
                _ => format!("every real {}", writer.math(x.clone())),
            };
            lines.push(format!("That covers {covered}. Hence {}.", writer.math(self.stated.clone())));
        }
        Ok(lines)
    }

    fn refutation(&self, point: &Point) -> Result<String> {
        let (writer, [x, y, _]) = (&self.writer, &self.writer.names);
        let mut place = writer.math(format!("{x} = {}", point.first.format(writer.style)));
        if point.first.f.deg() > 2 {
            place += &format!(", a root of {}", writer.math(writer.expr(&Expr::Polynomial(point.first.polynomial()))));
        }
        place.extend(point.second.map(|value| format!(" and {}", writer.math(format!("{y} = {value}")))));
        if self.claim.proposition().variables().is_empty() {
            let value = self.failing_value(point)?.map(|identity| format!(": {}", writer.math(identity)));
            return Ok(format!("It is false that {}{}.", writer.math(self.stated.clone()), value.unwrap_or_default()));
        }
        let value =
            self.failing_value(point)?.map(|identity| format!(", where {}", writer.math(identity))).unwrap_or_default();
        Ok(format!("It is false that {}: it fails at {place}{value}.", writer.math(self.stated.clone())))
    }

    /// The difference of the sides that were compared last, where that is a fraction.
    fn failing_value(&self, point: &Point) -> Result<Option<String>> {
        let (proposition, ring) = (self.claim.proposition(), polynomials());
        let Some(at) = point.first.to_rational().filter(|_| !proposition.has_root()) else { return Ok(None) };
        let (piece, line) = (Piece::Point(at.clone()), Line { second_value: point.second, radical: None });
        let (_, steps) =
            working(&proposition, &line, &mut |f| Ok(Knowledge::new(&piece).signs(f)), &Budget::default())?;
        let Some(Step::Sign { purpose: Purpose::Comparison(_), expr, numerator, denominator, .. }) = steps.last()
        else {
            return Ok(None);
        };
        let value = |part: &Expr| if let Expr::Polynomial(f) = part { ring.evaluate(f, at) } else { Rationals.one() };
        let divide = |so_far, (base, exponent, _): &(Expr, usize, _)| {
            Rationals.mul(&so_far, &Rationals.pow(&value(base).recip(), &(*exponent).into()))
        };
        let is_variable = matches!(expr, Expr::Variable(_));
        Ok((!is_variable).then(|| {
            format!(
                "{} = {}",
                self.writer.expr(expr),
                self.writer.number(&denominator.iter().fold(value(numerator), divide))
            )
        }))
    }
}

/// The cases for one value of the second variable.
struct OnLine<'a> {
    prose: &'a Prose<'a>,
    writer: Writer,
    line: Line,
}

impl OnLine<'_> {
    fn substitution(&self) -> Option<String> {
        let (writer, radical) = (&self.writer, self.line.radical.as_ref()?);
        let root = Expr::Root(Box::new(Expr::of_polynomial(&radical.radicand, 0)), radical.index as u32);
        let definition = format!("{} = {}", writer.names[PARAMETER], writer.expr(&root));
        let inverse = format!("{} = {}", writer.names[0], writer.expr(&Expr::Polynomial(self.line.variable())));
        Some(format!("Put {}, so that {}.", writer.math(definition), writer.math(inverse)))
    }

    fn case(&self, case: &Case) -> Result<Vec<String>> {
        let (writer, budget, branches) = (&self.writer, &Budget::default(), Knowledge::of(case));
        let ends = case.on.bounds().map(|end| end.map(|end| writer.number(&end)));
        let label =
            writer.between(&writer.names[PARAMETER], ends).map(|condition| format!("For {}", writer.math(condition)));
        let mut steps = self.gather(case, &branches)?;
        if !self.prose.is_whole {
            steps.retain(|own| {
                matches!(own.step, Step::Sign { purpose: Purpose::Comparison(_) | Purpose::Squaring, .. })
            });
        }
        let is_all_plain = steps.iter().all(|own| self.is_plain(&own.step, case));
        if let [only] = &branches[..]
            && (is_all_plain || case.identities.is_empty())
        {
            let vacuity = truth(&self.prose.claim.vacuity(), &self.line, &mut |f| Ok(only.signs(f)), budget)?;
            let why = if vacuity == Truth::True { "the condition fails" } else { "the claim is not defined" };
            let is_shown = self.prose.is_whole && writer.style != Style::Code;
            if vacuity.is_never_false() {
                return Ok(Vec::from_iter(
                    is_shown.then(|| format!("{}, {why}.", label.as_deref().unwrap_or("Everywhere"))),
                ));
            }
        }
        steps.retain(|own| is_all_plain || !self.is_plain(&own.step, case));
        let is_in_a_step = |identity: &&Identity| {
            let has = |own: &Gathered| matches!(&own.step, Step::Sign { numerator: Expr::Polynomial(f), .. } if are_associates(f, &identity.polynomial));
            steps.iter().any(has)
        };
        let others = case
            .identities
            .iter()
            .filter(|identity| !is_in_a_step(identity) && (self.prose.is_whole || !identity.is_termwise()));
        let of_identity = |identity: &Identity| {
            let signs = branches.iter().map(|branch| branch.signs(&identity.polynomial)).collect();
            let whole = Expr::Polynomial(identity.polynomial.clone());
            let step = Step::Sign {
                purpose: Purpose::Branch,
                expr: whole.clone(),
                numerator: whole,
                denominator: Vec::new(),
                signs,
            };
            Gathered { step, key: String::new(), signs, branches: Signs::ANY, knowledge: &branches[branches.len() - 1] }
        };
        let others: Vec<_> = others.map(of_identity).collect();
        let mut lines: Vec<String> = others.iter().chain(&steps).filter_map(|own| self.step(own, case)).collect();
        self.say_where_vacuous(&mut lines, &steps, case, &branches)?;
        Ok(match (label, &mut lines[..]) {
            (Some(label), [only]) if writer.style != Style::Code => vec![format!("{label}: {only}")],
            (Some(label), all) if writer.style != Style::Code => {
                [format!("{label}:")].into_iter().chain(all.iter().map(|line| format!("  {line}"))).collect()
            }
            _ => lines,
        })
    }

    /// Steps that show the condition to fail would otherwise read as if they were about the conclusion.
    fn say_where_vacuous(
        &self,
        lines: &mut Vec<String>,
        steps: &[Gathered],
        case: &Case,
        branches: &[Knowledge],
    ) -> Result<()> {
        let Some(last) = lines.last_mut().filter(|_| self.writer.style != Style::Code) else { return Ok(()) };
        let (vacuity, mut failing, mut others) = (self.prose.claim.vacuity(), Signs::NONE, Signs::NONE);
        for knowledge in branches {
            let branch = case.split.as_ref().map_or(Signs::ANY, |split| knowledge.signs(split));
            match truth(&vacuity, &self.line, &mut |f| Ok(knowledge.signs(f)), &Budget::default())? {
                Truth::True => failing = failing | branch,
                _ => others = others | branch,
            }
        }
        if others == Signs::NONE {
            last.push_str(", so the condition fails");
        } else if steps.iter().any(|own| own.branches.is_within(failing)) {
            let branch = self.branch(failing, case).unwrap_or_default();
            lines.push(format!("So the condition fails{branch}. Otherwise the claim holds."));
        }
        Ok(())
    }

    /// Whether the label of the case, or of its branch, says as much already: it is linear in the variable, or the
    /// split.
    fn is_plain(&self, step: &Step, case: &Case) -> bool {
        let Step::Sign { expr, numerator: Expr::Polynomial(f), .. } = step else { return false };
        let is_linear = are_associates(&polynomials().derivative(f), &polynomials().derivative(&self.line.variable()));
        expr.is_polynomial() && (is_linear || case.split.as_ref().is_some_and(|split| are_associates(f, split)))
    }

    /// The steps that say something, each once.
    fn gather<'a>(&self, case: &Case, branches: &'a [Knowledge<'a>]) -> Result<Vec<Gathered<'a>>> {
        let (mut gathered, proposition): (Vec<Gathered>, _) = (Vec::new(), self.prose.claim.proposition());
        for knowledge in branches {
            let branch = case.split.as_ref().map_or(Signs::ANY, |split| knowledge.signs(split));
            let (_, steps) = working(&proposition, &self.line, &mut |f| Ok(knowledge.signs(f)), &Budget::default())?;
            for step in steps {
                let (parts, signs) = match &step {
                    Step::Sign { signs: Signs::ANY, .. } => continue,
                    Step::Sign { expr, numerator, signs, .. } => ([expr, numerator], *signs),
                    Step::Choice([whole, chosen]) => ([whole, chosen], Signs::ZERO),
                };
                let key = parts.map(|part| self.writer.expr(part)).join("=");
                match gathered.iter_mut().find(|own| own.key == key) {
                    Some(own) => {
                        (own.signs, own.branches) = (own.signs | signs, own.branches | branch);
                        if branch != Signs::ZERO {
                            (own.step, own.knowledge) = (step, knowledge);
                        }
                    }
                    None => gathered.push(Gathered { step, key, signs, branches: branch, knowledge }),
                }
            }
        }
        let possible: Signs =
            branches.iter().filter_map(|knowledge| Some(knowledge.signs(case.split.as_ref()?))).collect();
        gathered.iter_mut().filter(|own| possible.is_within(own.branches)).for_each(|own| own.branches = Signs::ANY);
        Ok(gathered)
    }

    /// `expr = terms/denominator >= 0`, turned so that it is not negative.
    fn step(&self, own: &Gathered, case: &Case) -> Option<String> {
        let (writer, equals) = (&self.writer, self.writer.relation(Relation::Equal));
        let mut formulas = Vec::new();
        let mut ending = None;
        let mut opening = "";
        match &own.step {
            Step::Choice(pair) => formulas.extend(pair.iter().map(|part| writer.expr(part))),
            Step::Sign { expr, .. }
                if expr.is_constant() && expr.is_polynomial() && own.signs != Signs::ZERO && self.prose.is_whole =>
            {
                return None;
            }
            Step::Sign { purpose, expr, numerator, denominator: below, .. } => {
                let points_down = matches!(purpose, Purpose::Comparison(Relation::Less | Relation::AtMost));
                let is_turned = own.signs.leans_negative() || (!own.signs.is_one_sided() && points_down);
                let turned = |expr: &Expr| match expr {
                    _ if !is_turned => expr.clone(),
                    Expr::Polynomial(f) => Expr::Polynomial(polynomials().neg(f)),
                    _ => reversed(expr),
                };
                formulas.push(writer.expr(&turned(expr)));
                match turned(numerator) {
                    _ if matches!(case.on, Piece::Point(_)) => {}
                    Expr::Polynomial(f) => {
                        formulas.push(writer.expr(&expansion(&f, denominator(below), case, own.knowledge)))
                    }
                    with_roots if self.prose.is_whole => {
                        let (is_negative, over) = Quotient::new(
                            Rationals.one(),
                            vec![Power { base: with_roots, exponent: 1, signs: Signs::ANY }],
                            denominator(below),
                        )
                        .term();
                        formulas.push(writer.expr(&Expr::sum(vec![(is_negative, over)])));
                    }
                    _ => {}
                }
                let has_squared = !matches!(numerator, Expr::Polynomial(_)) && !case.identities.is_empty();
                opening = if has_squared { "so " } else { "" };
                ending = Relation::of(if is_turned { -own.signs } else { own.signs });
            }
        }
        formulas.dedup();
        if writer.style == Style::Code {
            return (formulas.len() > 1 && self.line.radical.is_none() && !self.prose.claim.has_two_variables)
                .then(|| formulas.join(" == "))
                .or_else(|| {
                    formulas.pop().zip(ending).map(|(last, relation)| format!("{last} {} 0", writer.relation(relation)))
                });
        }
        formulas.pop_if(|last| last == "0" && ending == Some(Relation::Equal));
        let ending = ending.map(|relation| format!(" {} 0", writer.relation(relation))).unwrap_or_default();
        let formula = if formulas.is_empty() { "0".to_owned() } else { formulas.join(&format!(" {equals} ")) };
        Some(format!(
            "{opening}{}{}",
            writer.math(formula + &ending),
            self.branch(own.branches, case).unwrap_or_default()
        ))
    }

    /// ", if 2 - x^2 >= 0".
    fn branch(&self, signs: Signs, case: &Case) -> Option<String> {
        let (ring, split) = (polynomials(), case.split.as_ref()?);
        let (split, signs) = if signs.leans_negative() { (ring.neg(split), -signs) } else { (split.clone(), signs) };
        let condition =
            format!("{} {} 0", self.writer.expr(&Expr::Polynomial(split)), self.writer.relation(Relation::of(signs)?));
        Some(format!(", if {}", self.writer.math(condition)))
    }
}

/// `f/below`, with `f` as the terms of its identity if it has one.
fn expansion(f: &RationalPolynomial, below: Vec<Power>, case: &Case, knowledge: &Knowledge) -> Expr {
    let ring = polynomials();
    let below = Quotient::new(Rationals.one(), Vec::new(), below);
    let (f, below) = (ring.scale(&below.weight, f), below.below);
    let identity = case
        .identities
        .iter()
        .rev()
        .find(|identity| are_associates(&f, &identity.polynomial) && !identity.is_termwise());
    let mut terms: Vec<Quotient> = match identity {
        Some(Identity { polynomial, terms }) => {
            let scale: BigRational = ring.lead(&f) / ring.lead(polynomial);
            let scaled = |(weight, factors): &(BigRational, Vec<_>)| {
                Quotient::of_product(&(weight * &scale, factors.clone()), knowledge)
            };
            terms.iter().map(scaled).collect()
        }
        None if below.is_empty() || f.is_zero() => return Expr::Polynomial(f),
        None if f.is_constant() => vec![Quotient::new(ring.lead(&f), Vec::new(), Vec::new())],
        None => {
            let primitive = from_integers(&to_primitive(&f));
            vec![Quotient::of_product(&(ring.lead(&f) / ring.lead(&primitive), vec![(primitive, 1)]), knowledge)]
        }
    };
    if let [only] = &mut terms[..] {
        only.below = below;
        return Expr::sum(vec![only.term()]);
    }
    let sum = Expr::sum(terms.iter().map(Quotient::term).collect());
    Expr::fraction(&Rationals.one(), vec![sum], below.iter().map(Power::expr).collect())
}
