"""Which brackets hide a gain and a loss, as in I * (beta * S - gamma), and which are one rate."""

from collections.abc import Iterator
from dataclasses import dataclass

from core.model.algebra import Algebra
from core.model.terms import Term


@dataclass(frozen=True)
class Bracket:
    """A factor of a term that has terms of its own. A definition is one too."""

    outside: Term
    inside: list[Term]
    place: int
    is_named: bool

    @property
    def is_mixed(self) -> bool:
        return len({term.number > 0 for term in self.inside}) > 1

    @property
    def opened(self) -> list[Term]:
        above, below = self.outside.above, self.outside.below
        before = Term(self.outside.number, above[: self.place])
        after = Term(1.0, above[self.place :], below)
        return [before.times(term).times(after) for term in self.inside]

    def side(self, sign: int) -> list[Term]:
        """Its terms that end up as gains (1) or as losses (-1)."""
        return [term for term in self.inside if term.number * self.outside.number * sign > 0]


def brackets_of(term: Term, algebra: Algebra) -> Iterator[Bracket]:
    """But for a season such as (1 + a * cos(t)), whose second term alone would run backwards."""
    for index, factor in enumerate(term.above):
        inside = algebra.inside(factor)
        if len(inside) == 1 or (inside and not any(algebra.of(each).swings for each in inside)):
            yield Bracket(term.without(index), inside, index, isinstance(factor, str))


def is_plain_sum(bracket: Bracket, name: str, algebra: Algebra) -> bool:
    """Births at mu * N are none: opened, they would be taken for the dead coming back."""
    is_everyone = Term(1.0, (name,)) in bracket.inside and not algebra.of(bracket.outside).reads
    return not bracket.is_mixed and not (is_everyone and bracket.side(1))


def losses_are_own(bracket: Bracket, name: str, algebra: Algebra) -> bool:
    """Whether all that it takes from the compartment `name` stops when that is empty."""
    return all(name in algebra.of(term).needs for term in bracket.opened if term.number < 0)


def hides_gain_and_loss(bracket: Bracket, name: str, among_losses: bool, algebra: Algebra) -> bool:
    """In the equation of `name`. `among_losses` says that its row has a minus outside brackets."""
    gains, losses = ([algebra.of(term) for term in bracket.side(sign)] for sign in (1, -1))
    outside = algebra.of(bracket.outside)
    feeding = {each for gain in gains for each in gain.rises}
    is_share = any(term.number > 0 and not term.above for term in bracket.inside)
    if not any(each.reads for each in gains + losses):
        # (b - mu) * S is births less deaths, but (1 - p) * x is one rate.
        is_own = bracket.outside.above == (name,) and bracket.outside.number > 0
        return is_own and among_losses and not is_share
    if not outside.reads:  # mu * (N - S), or k * (E1 - E2)
        return among_losses or (bool(feeding) and name not in feeding and not is_share)
    if is_share or name in feeding:  # Room left, as in (1 - S / K), or an Allee term.
        return False
    has_steady_loss = any(not each.reads for each in losses)
    return bool(feeding) or (has_steady_loss and any(each.reads for each in gains))
