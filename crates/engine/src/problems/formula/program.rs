//! What a formula is compiled to: operations on a stack, in postfix order.

crate::words! {
    pub enum Unary {
        Abs = "abs",
        Sqrt = "sqrt",
        Cbrt = "cbrt",
        Exp = "exp",
        Ln = "ln",
        Log2 = "log2",
        Log10 = "log10",
        Sin = "sin",
        Cos = "cos",
        Tan = "tan",
        Asin = "asin",
        Acos = "acos",
        Atan = "atan",
        Sinh = "sinh",
        Cosh = "cosh",
        Tanh = "tanh",
        Floor = "floor",
        Ceil = "ceil",
        Round = "round",
        Sign = "sign",
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Mod,
    Atan2,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fold {
    Sum,
    Product,
}

/// Which coordinate a variable names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Index {
    /// x₁ is `Fixed(0)`.
    Fixed(usize),
    /// xₙ is `FromEnd(0)`.
    FromEnd(usize),
    /// xᵢ₊₁ is `Running(1)`.
    Running(isize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Number(f64),
    Variable(Index),
    /// i, from 1.
    Counter,
    /// n.
    Dim,
    /// The value of an earlier part.
    Part(usize),
    Negate,
    /// Raises to a small whole power by multiplying.
    WholePower(i32),
    Unary(Unary),
    Binary(Binary),
}

/// A sum or product over the coordinates, or the whole formula.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub ops: Vec<Op>,
    pub fold: Option<Fold>,
}

impl Part {
    fn indices(&self) -> impl Iterator<Item = Index> {
        self.ops
            .iter()
            .filter_map(|op| if let Op::Variable(index) = op { Some(*index) } else { None })
    }

    /// How many values of i are left out at the start and at the end, so that xᵢ₋₁ and xᵢ₊₁ exist.
    pub fn margins(&self) -> (usize, usize) {
        let (lowest, highest) = self.indices().fold((0, 0), |(low, high), index| match index {
            Index::Running(offset) => (offset.min(low), offset.max(high)),
            _ => (low, high),
        });
        (lowest.unsigned_abs(), highest.unsigned_abs())
    }

    pub fn least_dim(&self) -> usize {
        let (before, after) = self.margins();
        let needs = self.indices().map(|index| match index {
            Index::Fixed(others) | Index::FromEnd(others) => others + 1,
            Index::Running(_) => before + after + 1,
        });
        needs.max().unwrap_or(1)
    }

    /// Whether it has variables, all of them named by number.
    pub fn has_fixed_variables(&self) -> bool {
        self.indices().next().is_some() && self.indices().all(|it| matches!(it, Index::Fixed(_)))
    }

    /// The most values that are on the stack at once.
    pub fn stack_height(&self) -> usize {
        let heights = self.ops.iter().scan(0, |height, op| {
            match op {
                Op::Negate | Op::WholePower(_) | Op::Unary(_) => {}
                Op::Binary(_) => *height -= 1,
                _ => *height += 1,
            }
            Some(*height)
        });
        heights.max().unwrap_or(0)
    }
}
