"""The Gantt chart in matplotlib, in the colours of the HTML report."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Patch

from ._result import ScheduledJob

_COLOURS = {"early": "#0072b2", "on time": "#009e73", "tardy": "#d55e00"}
_WINDOW = "#f8e3a2"
_LABELLED_JOBS = 60


def gantt(jobs: Sequence[ScheduledJob], ax: Axes | None) -> Axes:
    labelled = len(jobs) <= _LABELLED_JOBS
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.subplots(
            figsize=(9, 1.6 + 0.22 * len(jobs) if labelled else 5), layout="constrained"
        )[1]

    # A job that never ends runs to the edge.
    edge = (
        max(
            (1.15 * job.start if job.completion is None else job.completion for job in jobs),
            default=0,
        )
        or 1
    )
    corners, colours = [], []

    def bar(job: ScheduledJob, start: float, end: float, height: float, colour: str) -> None:
        low, high = job.position - height / 2, job.position + height / 2
        corners.append([(start, low), (end, low), (end, high), (start, high)])
        colours.append(colour)

    for job in jobs:
        if job.due_start is not None and job.due_end is not None:
            bar(job, job.due_start, job.due_end, 1, _WINDOW)
    for job in jobs:
        end = edge if job.processing_time is None else job.start + job.processing_time
        bar(
            job,
            end,
            job.completion or end,
            0.15 if labelled else 1,
            _COLOURS[job.status] + ("70" if labelled else "20"),
        )
        bar(job, job.start, end, 0.6, _COLOURS[job.status])
    # The outline keeps a due date and a very short job visible.
    ax.add_collection(PolyCollection(corners, facecolors=colours, edgecolors=colours, linewidths=1))

    ax.set(
        xlim=(0, 1.02 * edge),
        ylim=(max(len(jobs), 1) + 0.5, 0.5),
        xlabel="Time",
        ylabel="Job" if labelled else "Position",
    )
    if labelled:
        ax.set_yticks([job.position for job in jobs], [job.id for job in jobs], parse_math=False)
    key = _COLOURS | {"promised window": _WINDOW}
    ax.legend(
        handles=[Patch(color=colour, label=name) for name, colour in key.items()],
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=4,
        frameon=False,
    )
    return ax
