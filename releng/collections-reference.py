"""Integrates SBML models with SciPy, from libSBML's parse, as a check that shares no code with Loopwright.

    python3 releng/collections-reference.py OUT MODEL.xml...

For each model it writes OUT/FOLDER-FILE.csv: the amount of every species, and each value that rate rules or events
change, at t = 0, 10, ..., 100, as far as it gets in the time limit. A model that it cannot run gets no file.
"""
import graphlib
import pathlib
import signal
import sys
import warnings

import libsbml
import numpy as np
from scipy.integrate import BDF, LSODA

TIMES = [10.0 * i for i in range(11)]
SECONDS = 5
INFIX = {"plus": "+", "times": "*", "minus": "-", "divide": "/", "and": "and", "or": "or",
         "eq": "==", "neq": "!=", "lt": "<", "leq": "<=", "gt": ">", "geq": ">="}
SYMBOLS = {"+": "plus", "*": "times", "-": "minus", "/": "divide", "^": "power"}
CONSTANTS = {libsbml.AST_NAME_TIME: "t", libsbml.AST_CONSTANT_PI: "np.pi", libsbml.AST_CONSTANT_E: "np.e",
             libsbml.AST_CONSTANT_TRUE: "True", libsbml.AST_CONSTANT_FALSE: "False"}
FUNCTIONS = {name: getattr(np, name) for name in
             "exp floor sin cos tan sinh cosh tanh arcsin arccos arctan arcsinh arccosh arctanh abs ceil".split()}
FUNCTIONS.update({"ceiling": np.ceil, "ln": np.log, "log": lambda base, x: np.log(x) / np.log(base),
                  "root": lambda n, x: np.float_power(x, 1 / n), "power": np.float_power, "not": lambda x: not x,
                  "xor": lambda *xs: sum(map(bool, xs)) % 2, "min": min, "max": max})


def source(node, local=None):
    """Returns Python for a tree of math. Each SBML id x is the variable _x."""
    if node.isNumber():
        return repr(float(node.getValue()))
    if node.getType() in CONSTANTS:
        return CONSTANTS[node.getType()]
    if node.getType() == libsbml.AST_NAME:
        return f"({local[node.getName()]!r})" if node.getName() in (local or {}) else "_" + node.getName()
    parts = [source(node.getChild(i), local) for i in range(node.getNumChildren())]
    if node.getType() == libsbml.AST_FUNCTION:
        return f"f_{node.getName()}({', '.join(parts)})"
    name = SYMBOLS[node.getCharacter()] if node.isOperator() else node.getName()
    if name == "piecewise":
        pieces = [f"({value}) if {test} else" for value, test in zip(parts[::2], parts[1::2])]
        return f"({' '.join(pieces)} {parts[-1] if len(parts) % 2 else 'nan'})"
    if name in INFIX:
        return f"(-({parts[0]}))" if name == "minus" and len(parts) == 1 else "(" + f" {INFIX[name]} ".join(parts) + ")"
    if name not in FUNCTIONS:
        raise NotImplementedError(name)
    return f"F[{name!r}]({', '.join(parts)})"


def in_order(definitions):
    """Returns assignments, each after those that it reads."""
    reads = {name: [used[1:] for used in compile(text, "", "eval").co_names if used[0] == "_" and used[1:] in definitions]
             for name, text in definitions.items()}
    return [f"_{name} = {definitions[name]}" for name in graphlib.TopologicalSorter(reads).static_order()]


def switching_times(model):
    """Yields Python for whatever the model compares the time with, so that no short pulse is stepped over."""
    nodes = [part.getMath() for part in model.getListOfAllElements() if hasattr(part, "getMath") and part.getMath()]
    while nodes:
        node = nodes.pop()
        children = [node.getChild(i) for i in range(node.getNumChildren())]
        if node.isRelational() and any(child.getType() == libsbml.AST_NAME_TIME for child in children):
            yield from map(source, children)
        nodes += children


class Equations:
    """The state holds the amount of each species without a rule, and the value of whatever else can change."""

    def __init__(self, model):
        self.scope = {"np": np, "F": FUNCTIONS, "inf": np.inf, "nan": np.nan}
        for function in model.getListOfFunctionDefinitions():
            if function.getBody().isNaN():
                raise NotImplementedError(f"{function.getId()}, which only an annotation defines")
            arguments = ", ".join("_" + function.getArgument(i).getName() for i in range(function.getNumArguments()))
            exec(f"f_{function.getId()} = lambda {arguments}: {source(function.getBody())}", self.scope)
        if any(r.isAlgebraic() for r in model.getListOfRules()) or any(r.getFast() for r in model.getListOfReactions()):
            raise NotImplementedError("algebraic rules and fast reactions")
        rules = {r.getVariable(): source(r.getMath()) for r in model.getListOfRules() if r.isAssignment()}
        rates = {r.getVariable(): source(r.getMath()) for r in model.getListOfRules() if r.isRate()}
        volume = {s.getId(): "1.0" if s.getHasOnlySubstanceUnits() or
                  model.getCompartment(s.getCompartment()).getSpatialDimensionsAsDouble() == 0
                  else "_" + s.getCompartment() for s in model.getListOfSpecies()}
        changes = self.add_reactions(model, rules)
        start = self.start(model, volume) | rules
        values = dict(self.scope, t=np.float64(0))
        exec("\n".join(line.replace(" = ", " = np.float64(", 1) + ")" for line in in_order(start)), values)
        assigned = {a.getVariable() for e in model.getListOfEvents() for a in e.getListOfEventAssignments()}
        self.names = [n for n in start if n not in rules and (n in volume or n in rates or n in assigned)]
        self.is_species = np.array([name in volume for name in self.names], bool)
        self.scope.update({"_" + name: values["_" + name] for name in start})
        per = {name: volume[name] if name in volume and name not in rates else "1.0" for name in self.names}
        self.initial = np.array([eval(f"_{name} * {per[name]}", values) for name in self.names], float)
        self.prologue = in_order({name: f"y[{i}] / {per[name]}" for i, name in enumerate(self.names)} | rules)
        self.slope = self.function(rates.get(name) or changes.get(name, "0.0") for name in self.names)
        self.columns = [*volume, *(name for name in self.names if name not in volume)] or list(rules)
        self.amounts = self.function(f"_{name} * {volume.get(name, 1)}" for name in self.columns)
        self.events = list(model.getListOfEvents())
        self.triggers = self.function(f"bool({source(e.getTrigger().getMath())})" for e in self.events)
        self.delays = self.function(source(e.getDelay().getMath()) if e.isSetDelay() else "0.0" for e in self.events)
        self.priorities = self.function(
            source(e.getPriority().getMath()) if e.isSetPriority() else "0.0" for e in self.events)
        self.values = [self.function(source(a.getMath()) for a in e.getListOfEventAssignments()) for e in self.events]
        times = [text for text in switching_times(model)
                 if all(name in self.scope for name in compile(text, "", "eval").co_names)]
        # Whole times are for triggers such as time % 12 == 0.
        self.stops = self.function(times + [repr(time) for time in range(int(TIMES[-1])) if self.events])
        self.per = self.function(per[name] for name in self.names)

    @staticmethod
    def add_reactions(model, rules):
        """Adds each reaction's rate to the rules, and returns the rate of change of each species' amount."""
        terms = {}
        for reaction in model.getListOfReactions():
            law = reaction.getKineticLaw()
            local = {law.getParameter(i).getId(): law.getParameter(i).getValue() for i in range(law.getNumParameters())}
            rules[reaction.getId()] = source(law.getMath(), local)
            for sign, references in ("-", reaction.getListOfReactants()), ("+", reaction.getListOfProducts()):
                for reference in references:
                    count = (source(reference.getStoichiometryMath().getMath()) if reference.isSetStoichiometryMath()
                             else "_" + reference.getId() if reference.isSetId() else reference.getStoichiometry())
                    terms.setdefault(reference.getSpecies(), []).append(f"{sign} {count} * _{reaction.getId()}")
        changes = {}
        for species in model.getListOfSpecies():
            factor = species.getConversionFactor() or model.getConversionFactor()
            if species.getId() in terms and not species.getBoundaryCondition() and not species.getConstant():
                changes[species.getId()] = f"({' '.join(terms[species.getId()])})" + (factor and f" * _{factor}")
        return changes

    @staticmethod
    def start(model, volume):
        start = {c.getId(): repr(c.getSize() if c.isSetSize() else 1.0) for c in model.getListOfCompartments()}
        start |= {p.getId(): repr(p.getValue()) for p in model.getListOfParameters()}
        for s in model.getListOfSpecies():
            amount = (f"{s.getInitialConcentration()} * _{s.getCompartment()}" if s.isSetInitialConcentration()
                      else s.getInitialAmount() if s.isSetInitialAmount() else 0.0)
            start[s.getId()] = f"{amount} / {volume[s.getId()]}"
        for reaction in model.getListOfReactions():
            start |= {r.getId(): repr(r.getStoichiometry())
                      for r in [*reaction.getListOfReactants(), *reaction.getListOfProducts()] if r.isSetId()}
        return start | {a.getSymbol(): source(a.getMath()) for a in model.getListOfInitialAssignments()}

    def function(self, results):
        lines = ["def f(t, y):", "t = np.float64(t)", *self.prologue, f"return [{', '.join(results)}]"]
        exec("\n ".join(lines), self.scope)
        return self.scope["f"]


class Run:
    """One trajectory, with the events that are waiting."""

    def __init__(self, equations):
        self.equations, self.t, self.y, self.waiting = equations, 0.0, equations.initial.copy(), []
        self.held = [event.getTrigger().getInitialValue() for event in equations.events]

    def rows(self):
        self.fire()
        for time in TIMES:
            while self.t < time:
                stops = [time, *self.equations.stops(self.t, self.y), *(due for due, _, _ in self.waiting)]
                end = min(stop for stop in stops if stop > self.t)
                try:
                    self.advance(LSODA, end)
                except ArithmeticError:  # LSODA starts as if nothing were stiff, and may fail on its first step.
                    self.advance(BDF, end)
                self.fire()
            yield [time, *self.equations.amounts(self.t, self.y)]

    def advance(self, method, end):
        """Integrates to the end, or to the first change of a trigger."""
        if not len(self.y) or end - self.t < 1e-12 * end:
            self.t = end
            return
        sizes = np.abs(self.y[self.equations.is_species & (self.y != 0)])
        amount = max(sizes.min(initial=1), 1e-12 * sizes.max(initial=0))
        floor = 1e-12 * np.where(self.equations.is_species, amount, 1)
        solver = method(self.equations.slope, self.t, self.y, end, rtol=1e-9, atol=floor, max_step=0.1)
        while solver.status == "running":
            if solver.step() or not np.isfinite(solver.y).all():
                raise ArithmeticError(f"the solver stops at t = {solver.t}")
            if self.held and self.equations.triggers(solver.t, solver.y) != self.held:
                path, low, high = solver.dense_output(), solver.t_old, solver.t
                while low < (middle := (low + high) / 2) < high:
                    changed = self.equations.triggers(middle, path(middle)) != self.held
                    low, high = (low, middle) if changed else (middle, high)
                self.t, self.y = high, solver.y.copy() if high == solver.t else path(high)
                return
        self.t, self.y = end, solver.y.copy()

    def fire(self):
        model = self.equations
        while model.events:
            now = model.triggers(self.t, self.y)
            self.waiting = [w for w in self.waiting if now[w[1]] or model.events[w[1]].getTrigger().getPersistent()]
            self.waiting += [(self.t + model.delays(self.t, self.y)[i], i, model.values[i](self.t, self.y))
                             for i in range(len(now)) if now[i] and not self.held[i]]
            self.held = now
            due = [waiting for waiting in self.waiting if waiting[0] <= self.t]
            if not due:
                return
            priorities = model.priorities(self.t, self.y)
            first = max(due, key=lambda waiting: priorities[waiting[1]])
            self.waiting.remove(first)
            event = model.events[first[1]]
            values = first[2] if event.getUseValuesFromTriggerTime() else model.values[first[1]](self.t, self.y)
            per = model.per(self.t, self.y)
            for assignment, value in zip(event.getListOfEventAssignments(), values):
                i = model.names.index(assignment.getVariable())
                self.y[i] = value * per[i]


def time_out(*_):
    raise TimeoutError("the time limit")


def main(out, *files):
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGPROF, time_out)
    pathlib.Path(out).mkdir(parents=True, exist_ok=True)
    for file in map(pathlib.Path, files):
        lines = []
        try:
            document = libsbml.readSBML(str(file))
            signal.setitimer(signal.ITIMER_PROF, SECONDS)
            equations = Equations(document.getModel())
            lines.append(",".join(["time", *equations.columns]))
            for row in Run(equations).rows():
                lines.append(",".join(repr(float(value)) for value in row))
        except Exception as failure:  # Whatever stops one model must not stop the rest.
            print(f"{file}: {max(len(lines) - 1, 0)} rows: {failure!r}", flush=True)
        signal.setitimer(signal.ITIMER_PROF, 0)
        if len(lines) > 2:
            pathlib.Path(out, f"{file.parent.name}-{file.name}.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 2 else sys.exit(__doc__)
