"""What `evoscope sweep --summary` printed."""

from pathlib import Path

# By function and dimension: the ERT of the best common variant, and of the GA's best find.
Erts = dict[tuple[int, int], tuple[float, float]]


def percentage(cell: str) -> int:
    """A module with two options is on with either."""
    return sum(map(int, cell.split("/")))


class Summary:
    def __init__(self, path: Path) -> None:
        tables = path.read_text().replace("∞", "inf").strip().split("\n\n")[1::2]
        self.by_rank, self.by_group, self.by_dim, self.by_problem = (
            [line.split() for line in text.splitlines()] for text in tables
        )

    def ranks(self) -> list[list[float]]:
        """Table II, for the GA and for random draws."""
        return [list(map(float, row[-7:-1])) for row in self.by_rank[1:]]

    def activation(self) -> list[list[int]]:
        """By module, the GA's columns of Tables III and IV: five groups, then 2-D and 3-D."""
        return [
            [percentage(cell) for cell in groups[-12:-2:2] + dims[-6:-2:2]]
            for groups, dims in zip(self.by_group[2:], self.by_dim[2:], strict=True)
        ]

    def erts(self) -> Erts:
        return {
            (int(function), int(dim)): (float(common), float(found))
            for function, dim, _, common, _, _, found, *_ in self.by_problem[1:]
        }
