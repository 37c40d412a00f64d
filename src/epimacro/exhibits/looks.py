"""The house style. Lines differ in both colour (Okabe and Ito) and dash."""

from typing import Any

BLACK, GREY = "#000000", "#8a8a8a"
BLUE, RED, GREEN, PURPLE, ORANGE, SKY = (
    "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"
)  # fmt: skip

SOLID, DASHED, DASH_DOT, DOTTED = "-", (0, (4, 1.6)), (0, (5, 1.3, 1, 1.3)), (0, (1, 1.3))
LONG_DASH, DASH_DOT_DOT = (0, (8, 2)), (0, (4, 1.2, 1, 1.2, 1, 1.2))

Look = dict[str, Any]


def look(color: str, dash: Any = SOLID, **more: Any) -> Look:
    return {"color": color, "linestyle": dash, **more}


LOOKS = (
    look(BLACK),
    look(BLUE, DASHED),
    look(RED, DASH_DOT),
    look(GREEN, DOTTED),
    look(PURPLE, LONG_DASH),
    look(ORANGE, DASH_DOT_DOT),
    look(SKY),
    look(GREY, DASHED),
)

WIDTH = 6.5

STYLE = {
    "font.size": 8.5,
    "axes.titlesize": 8.5,
    "axes.titlelocation": "left",
    "axes.titleweight": "bold",
    "axes.labelsize": 8,
    "axes.linewidth": 0.6,
    "hatch.linewidth": 0.3,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-9, 9),
    "axes.xmargin": 0,
    "xtick.labelsize": 7.5,
    "ytick.labelsize": 7.5,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "lines.linewidth": 1.4,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "legend.handlelength": 3.5,
    "legend.columnspacing": 1.5,
    "text.parse_math": False,  # users' labels stay text; symbols are Unicode
    "figure.dpi": 200,  # also for the layout, since text is wider when it is drawn finer
    "pdf.fonttype": 42,
}
