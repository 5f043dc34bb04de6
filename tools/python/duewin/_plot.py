"""The Gantt chart in matplotlib, in the colours of the HTML report."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from ._result import ScheduledJob

_COLOURS = {"early": "#0072b2", "on time": "#009e73", "tardy": "#d55e00"}
_WINDOW = "#f8e3a2"
_OWN_WINDOW = "#d9a400"
_CHANGEOVER = "#5a6875"
_LABELLED_JOBS = 60


def _axes(ax: Axes | None, height: float) -> Axes:
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt

    return plt.subplots(figsize=(9, height), layout="constrained")[1]


def _edge(jobs: Sequence[ScheduledJob]) -> float:
    """A job that never ends runs to the edge."""
    ends = (1.15 * job.start if job.completion is None else job.completion for job in jobs)
    return max(ends, default=0) or 1


def _legend(ax: Axes, key: dict[str, str]) -> None:
    ax.legend(
        handles=[Patch(color=colour, label=name) for name, colour in key.items()],
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=len(key),
        frameon=False,
    )


def book_gantt(jobs: Sequence[ScheduledJob], ax: Axes | None) -> Axes:
    """A lane for each machine or stage. Under a job's last bar, a line leads to its window."""
    stages = len(jobs[0].stages) if jobs else 0
    lanes = stages or max((job.machine for job in jobs), default=1)
    ax = _axes(ax, min(1.8 + 0.9 * lanes, 12))
    edge = _edge(jobs)
    labelled = len(jobs) <= _LABELLED_JOBS
    corners, colours, windows, links = [], [], [], []
    for job in jobs:
        end = edge if job.processing_time is None else job.start + job.processing_time
        runs = [(stage.start, stage.completion) for stage in job.stages] or [(job.start, end)]
        for lane, (start, end) in enumerate(runs, job.machine):
            top, bottom = lane - 0.42, lane + 0.03
            bars = [(start - job.changeover, start, _CHANGEOVER)] if job.changeover else []
            for left, right, colour in [*bars, (start, end, _COLOURS[job.status])]:
                corners.append([(left, top), (right, top), (right, bottom), (left, bottom)])
                colours.append(colour)
            if labelled and end - start > 0.012 * edge * (len(job.id) + 1):
                middle = (start + end) / 2, (top + bottom) / 2
                ax.text(
                    *middle,
                    job.id,
                    color="white",
                    ha="center",
                    va="center",
                    size=8,
                    parse_math=False,
                )
        if job.due_start is not None and job.due_end is not None:
            # Windows overlap, so those of neighbours lie at different depths.
            depth = bottom + 0.08 + 0.07 * ((job.position - 1) % 6)
            windows.append([(job.due_start, depth), (job.due_end, depth)])
            links.append([(end, bottom), (min(max(end, job.due_start), job.due_end), depth)])
    outline = 0.5 if len(jobs) <= 5 * _LABELLED_JOBS else 0
    ax.add_collection(
        PolyCollection(corners, facecolors=colours, edgecolors="white", linewidths=outline)
    )
    ax.add_collection(LineCollection(windows, colors=_OWN_WINDOW, linewidths=3 if labelled else 1))
    # A due date is a window of no length.
    ax.scatter(
        [end for _, (end, _) in windows],
        [depth for _, (_, depth) in windows],
        s=9 if labelled else 1,
        c=_OWN_WINDOW,
        linewidths=0,
    )
    if labelled:
        ax.add_collection(LineCollection(links, colors=_CHANGEOVER, linewidths=0.4))
    ax.set(
        xlim=(0, 1.02 * edge),
        ylim=(lanes + 0.55, 0.5),
        xlabel="Time",
        ylabel="Stage" if stages else "Machine",
    )
    ax.yaxis.set_major_locator(MaxNLocator(20, integer=True, min_n_ticks=1))
    _legend(ax, _COLOURS | {"changeover": _CHANGEOVER, "promised window": _OWN_WINDOW})
    return ax


def gantt(jobs: Sequence[ScheduledJob], ax: Axes | None) -> Axes:
    labelled = len(jobs) <= _LABELLED_JOBS
    ax = _axes(ax, 1.6 + 0.22 * len(jobs) if labelled else 5)
    edge = _edge(jobs)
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
    _legend(ax, _COLOURS | {"promised window": _WINDOW})
    return ax
