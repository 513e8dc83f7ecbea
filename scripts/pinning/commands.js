// The commands whose output every later build must repeat. One that has a record stays in the
// tests even if it leaves this file.

const BBOB = Array.from({ length: 24 }, (_, index) => index + 1);
const FIXED_DIM = ["himmelblau", "two-peak-trap", "central-trap", "h1", "shubert"];
const SHIFTABLE =
  "jong1 jong2 jong3 ackley griewank rastrigin schaffer rosenbrock bohachevsky".split(" ");
const INITIALISERS = ["uniform", "gaussian", "poisson", "lhs", "halton", "sobol"];
const OPERATOR_ALGOS = ["aoea", "haea", "ga"];

/** Each option of each module, alone. */
const SINGLE_MODULES = [..."111111111", "12", "12"].flatMap((digits, place) =>
  [...digits].map((digit) => digit.padStart(place + 1, "0").padEnd(11, "0")),
);

/**
 * The structure with this place among all 4608, counted in the order of their digits.
 * @param {number} index
 */
const structure = (index) =>
  Math.floor(index / 9)
    .toString(2)
    .padStart(9, "0") + (index % 9).toString(3).padStart(2, "0");

/** Between them, these use every function and every notation of docs/functions.md. */
const FORMULAS = [
  "x^2 + 10*sin(y)",
  "(x1-3)^2",
  "sum(100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)",
  "1 + sum(x_i^2)/4000 - prod(cos(x_i/sqrt(i)))",
  "abs(x) + cbrt(y^2) + exp(-z^2) + z^2/9",
  "ln(1+x^2) + log(2+y^2) + log2(3+x^4) + log10(4+y^4)",
  "floor(x)^2 + ceil(y)^2 + round(x*y)^2 + sign(x) + x^2/7",
  "tan(x/9)^2 + asin(sin(y))^2 + acos(cos(x)) + atan(y)^2 + atan2(y, x)^2",
  "sinh(x)^2 + cosh(y) + tanh(x - y) + sin^2(x)",
  "max(abs(x), abs(y - 1)) + min(x^2, 1) + pow(abs(y), 1.5) + mod(x, 2)",
  "f(x, y) = 2x² − |y|×π + y**4 ÷ e + √(1 + x₁²)",
  "Σ(xi^2/n) + (xn - 1)(xn + 1) + np.cos(x(1))",
  "sqrt(x) + y^2",
];

/** @param {string} formula */
const typed = (formula) => `formula=${encodeURIComponent(formula)}`;

const functions = [
  ...BBOB.flatMap((f) => [
    `function=${f}&seed=${f}`,
    `function=${f}&dim=5&instance=${f + 1}&seed=${100 + f}&budget=2000`,
    `function=${f}&dim=20&instance=${1000 * f}&seed=${200 + f}&budget=600`,
  ]),
  ...[...FIXED_DIM, ...SHIFTABLE, "schwefel"].map((name) => `function=${name}&seed=3`),
  ...SHIFTABLE.map((name) => `function=${name}&dim=4&shift=1&instance=7&seed=4&budget=1500`),
  ...FORMULAS.map((formula) => `${typed(formula)}&seed=5&budget=1500`),
  `${typed(FORMULAS[2])}&dim=10&bounds=-2,2&seed=6&budget=2000`,
];

const modules = ["standard", "2016"].flatMap((profile) =>
  [
    // f10 has a covariance to learn, and Rastrigin's traps make the restarts happen.
    ...SINGLE_MODULES.map((digits) => `function=10&dim=3&modules=${digits}&seed=7`),
    ...SINGLE_MODULES.map((digits) => `function=15&budget=6000&modules=${digits}&seed=8`),
    ...BBOB.map((f) => `function=${f}&dim=${2 + (f % 4)}&modules=${structure(191 * f)}&seed=9`),
    "function=24&dim=10&modules=11111111122&seed=10&budget=5000",
  ].map((link) => `${link}&profile=${profile}`),
);

const NEWER_OPTIONS = Object.entries({
  matrix: "diagonal none ma cmsa xnes",
  "step-rule": "msr psr success self xnes fixed",
  mutation: "uniform laplace logistic cauchy weibull",
  box: "clip mirror wrap resample cotn",
  "c1-scale": "0 2",
  "cmu-scale": "0 2",
  "cs-scale": "0 2",
  "cc-scale": "0 2",
}).flatMap(([name, values]) => values.split(" ").map((value) => `${name}=${value}`));

const newerModules = [
  // The steps are wide enough to leave the box.
  ...NEWER_OPTIONS.map((option) => `function=10&dim=3&sigma=4&${option}&budget=600&seed=54`),
  "function=21&modules=00000000002&repel=1&box=free&target=0&budget=6000&seed=55",
  "function=10&dim=5&matrix=diagonal&budget=2e4&seed=56",
  ...["11111100122-34451", "10110011011-50341", "01001101000-15530", "11000100001-43221"].flatMap(
    (name) => [
      `function=15&dim=4&modules=${name}&budget=3000&seed=57`,
      `algo=subpop&function=22&sizes=3x8&separation=orthogonal&modules=${name}&budget=3000&seed=58`,
    ],
  ),
  "algo=subpop&function=21&sizes=3x8&box=free&reset-stalled=1&target=0&budget=6000&seed=59",
];

const strategies = [
  "",
  "function=8&start=-3.5,-3.5&sigma=0.6&lambda=12",
  "function=8&dim=4&lambda=7&mu=2&sigma=0.01&seed=0",
  "function=3&lambda=2&seed=18446744073709551615",
  "function=15&lambda=500&seed=11&budget=5000",
  "function=10&dim=3&modules=00100001000&pairwise-mu=half&seed=12",
  "function=10&dim=3&modules=00100001000&pairwise-mu=quarter&lambda=11&seed=12",
  "algo=es&function=2&target=1e-2&seed=13",
  "function=1&dim=10&budget=15&seed=14",
  // Between them, these stop for every reason.
  "function=1&target=0&budget=1e5",
  typed("0*x + 0*y + 3"),
  `${typed("x + y")}&budget=1e5`,
  typed("sqrt(-1 - x^2 - y^2)"),
  `${typed("x^2 + 1e30*(x - y)^2")}&budget=1e5`,
  `${typed("x^2 + 1e20*y^2")}&budget=1e5`,
  typed("1e-14*((x-1.4)^2+(y-0.11)^2)"),
  "function=shubert&start=1e12,-1e12&budget=300",
  "function=23&dim=5&lambda=50&budget=1e5",
];

const SEPARATED = ["intersection", "orthogonal"].flatMap((separation) =>
  ["means", "linear", "rbf"].map((svm) => `separation=${separation}&svm=${svm}`),
);

const subpopulations = [
  ...["linear", "rbf"].map(
    (svm) =>
      `function=3&separation=intersection&svm=${svm}&svm-c=1e4&svm-gamma=0.1&centroids=centre`,
  ),
  "function=21",
  "function=himmelblau&seed=46&sizes=5x20&init=poisson&separation=orthogonal&sigma=1.6&target=0",
  ...INITIALISERS.flatMap((init) => [
    `function=22&init=${init}&separation=none&seed=15`,
    `function=3&dim=5&sizes=8x6&init=${init}&scramble=0&seed=16`,
  ]),
  ...SEPARATED.flatMap((regions) => [
    `function=21&${regions}&seed=17`,
    `function=15&dim=3&${regions}&slack=0.3&retrain=4&seed=18`,
    `function=24&dim=10&sizes=3x12&${regions}&retrain=0&svm-c=10&svm-gamma=0.2&seed=19`,
  ]),
  ...["none", "ra", "ipop"].flatMap((adapt) => [
    `function=16&sizes=50,10,10&adapt=${adapt}&favour=improving&accounting=shared&seed=20`,
    `function=17&dim=4&adapt=${adapt}&period=3&rate=0.5&favour=stalled&seed=21`,
    `function=20&adapt=${adapt}&accounting=each&separation=orthogonal&reset=0&seed=22`,
  ]),
  ...SINGLE_MODULES.map((digits) => `function=3&sizes=3x8&modules=${digits}&seed=23`),
  "function=15&profile=2016&modules=10100000000&seed=24",
  "function=21&sizes=3x10&centroids=1,2;-3,0.5;4,-4&sigma-scales=1,2x0.25&seed=25",
  "function=21&centroids=centre&separation=intersection&seed=26",
  "function=8&start=1,-2&sizes=2x6&seed=27",
  "function=21&sizes=64x4&init=poisson&poisson-radius=0.05&separation=orthogonal&seed=28",
  "function=two-peak-trap&sizes=3x6&separation=orthogonal&seed=29",
  `${typed(FORMULAS[0])}&separation=orthogonal&seed=30`,
].map((link) => `algo=subpop&${link}&budget=4000`);

const operators = OPERATOR_ALGOS.flatMap((algo) =>
  [
    "function=rastrigin&shift=1&generations=100",
    "function=himmelblau&seed=31",
    "function=central-trap&generations=30&seed=32",
    "function=ackley&dim=30&population=21&generations=40&seed=33",
    "function=15&dim=5&budget=1234&seed=34",
    "function=schwefel&dim=4&population=2&generations=60&seed=35",
    "function=griewank&dim=6&operators=swap,gauss,linear&generations=40&seed=36",
    "function=rosenbrock&dim=3&operators=one-point,uniform,average&generations=40&seed=37",
    `${typed(FORMULAS[3])}&dim=5&generations=40&seed=38`,
  ].map((link) => `algo=${algo}&${link}`),
).concat(
  "algo=aoea&function=jong1&dim=3&operators=swap,gauss&generations=40&seed=53",
  "algo=aoea&function=jong2&dim=8&kappa=4&generations=80&seed=39",
  "algo=aoea&function=jong2&dim=8&freeze=1&generations=80&seed=39",
  "view=operators&function=h1&generations=50&seed=40",
);

const CLASSICS = {
  "one-plus-one": ["success-rate=0.3&damping=3&sigma=0.1"],
  "sa-es": ["selection=plus&lambda=3&mu=5", "step-sizes=one&tau-scale=2"],
  de: ["base=best&population=7", "de-f=0.9&de-cr=0.2"],
  pso: ["topology=ring&population=9", "constriction=0.6&cognitive=1&social=3"],
  "nelder-mead": ["expansion=3&contraction=0.4&shrinkage=0.7&sigma=0.5"],
  bfgs: ["line-search=backtracking", "difference-step=1e-6&sigma=1e-3"],
  random: [],
};

const classics = Object.entries(CLASSICS).flatMap(([algo, changes]) =>
  [
    "function=8&seed=65",
    "function=5&dim=3&start=1,-2,0.5&budget=999&seed=66",
    "function=ellipsoid&dim=23&rotation=40&condition=1e3&shift=1&budget=1500&seed=67",
    "function=rastrigin&rotation=-15&target=0&budget=6000&seed=68",
    `${typed("sqrt(x)*y^2 + abs(x - 1)")}&budget=2000&seed=69`,
    ...changes.map((change) => `function=16&dim=4&${change}&budget=1500&seed=70`),
  ].map((link) => `algo=${algo}&${link}`),
);

/** Their traces would be huge. A run's last point depends on every generation before it. */
const manyDimensions = [
  ...[40, 63, 100, 200].flatMap((dim) => [
    `function=10&dim=${dim}&budget=1500&seed=41`,
    `function=rastrigin&dim=${dim}&modules=11110010010&budget=1000&seed=42`,
  ]),
  "function=21&dim=200&modules=00101101120&profile=2016&budget=1000&seed=43",
  "algo=subpop&function=3&dim=200&sizes=3x10&init=sobol&separation=orthogonal&budget=900&seed=44",
  ...OPERATOR_ALGOS.map((algo) => `algo=${algo}&function=rastrigin&dim=200&generations=30&seed=45`),
  "algo=aoea&function=ackley&dim=1000&generations=10&seed=46",
  ...[15, 22, 63].map((dim) => `function=10&dim=${dim}&modules=10000000000-30000&budget=1500`),
  "function=10&dim=22&matrix=xnes&box=mirror&budget=1000&seed=60",
  "function=2&dim=2000&matrix=diagonal&budget=500&seed=61",
  "algo=subpop&function=3&dim=2000&matrix=none&separation=orthogonal&budget=500&seed=62",
];

const SUBSPACE = "runs=3&pinned=xxxx00xxx00";

/**
 * A command's words have spaces between them, and none within.
 * @param {string[]} presets the names that `bench --list-presets` prints
 */
export const commands = (presets) => [
  ...[
    ...functions,
    ...modules,
    ...newerModules,
    ...strategies,
    ...subpopulations,
    ...operators,
    ...classics,
  ].map((link) => `run --json --trace --link #${link}`),
  ...manyDimensions.map((link) => `run --json --link #${link}`),
  "run --json --runs 5 --link #function=12&dim=3&instance=2&seed=47",
  ...INITIALISERS.map((init) => `points --link #init=${init}&count=40&dim=7&seed=48`),
  "points --link #init=sobol&count=9&dim=200&scramble=0",
  "sweep --link #function=1&runs=1&budget=300",
  `sweep --link #function=10&${SUBSPACE}&seed=49`,
  `sweep --link #function=8&dim=3&${SUBSPACE}&profile=2016&seed=50`,
  `sweep --link #${typed(FORMULAS[0])}&${SUBSPACE}&budget=300`,
  `sweep --summary --link #functions=1,8&dims=2&${SUBSPACE}&ga-repeats=4&ga-evaluations=36`,
  "evolve --json --link #function=10&runs=4",
  "evolve --json --link #function=3&runs=2&profile=2016&ga-offspring=5&ga-evaluations=60&ga-seed=51",
  `evolve --json --link #functions=2,ackley&dims=2,3&budget-per-dim=400&${SUBSPACE}&seed=52`,
  "sweep --link #function=5&runs=2&budget=300&space=extended&pinned=x0000000001-3xx1x",
  "evolve --json --link #function=10&runs=2&space=extended&ga-evaluations=48&ga-seed=63",
  "sample --link #functions=1,8&dims=2,3&runs=2&budget-per-dim=200&sample-size=3",
  "sample --link #function=3&runs=2&space=extended&sample-size=4&sample-seed=64&sample-modules=box,tpa",
  // An experiment's runs follow from its settings, and a preset must keep standing for the same.
  ...presets.map((name) => `bench --dry-run --link #preset=${name}`),
];
