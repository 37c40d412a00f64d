"""Tables as people save them give the numbers of a clean one, or an error that names the row."""

from datetime import datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest

from epimacro import EpimacroError
from epimacro.data.user_table import MAX_ROWS, read_series

COLUMNS = ["cases", "consumption", "hours"]
DAYS = [datetime(2020, 1, 25), datetime(2020, 2, 1), datetime(2020, 2, 8)]
NUMBERS = [[950, 1234.5, 34.25], [12_000, np.nan, np.nan], [1_250_000, 1180.75, 33.5]]
CLEAN = """date,cases,consumption,hours
2020-01-25,950,1234.5,34.25
2020-02-01,12000,,
2020-02-08,1250000,1180.75,33.5
"""
EUROPEAN = """Fälle und Konsum;;;;
;;;;
 Date ;Remark;CASES;Consumption ;hours
08.02.2020;é;1.250.000;1.180,75;33,5

01.02.2020;;12.000;#N/A;-
25.01.2020;;950;1.234,5;34,25
Source: a survey
"""


@pytest.fixture
def read(tmp_path):
    def from_text(text, encoding="utf-8"):
        (tmp_path / "series.csv").write_bytes(text.encode(encoding))
        return read_series(tmp_path / "series.csv", COLUMNS)

    return from_text


def assert_clean(series):
    assert list(series.indexes["date"]) == DAYS
    np.testing.assert_array_equal(series[COLUMNS].to_dataarray().T, NUMBERS)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(
    "text", [CLEAN, EUROPEAN, EUROPEAN.replace(";", "\t").replace("\n", "\r\n")]
)
def test_encodings_delimiters_and_layouts(read, text, encoding):
    assert_clean(read(text, encoding))


@pytest.mark.parametrize(
    "pattern",
    [
        "%m/%d/%Y",
        "%d/%m/%y",
        "%Y%m%d",
        "%d-%b-%y",
        '"%A, %B %d, %Y"',
        "%Y-%m-%dT00:00:00Z",
        "%d%b%Y",
    ],
)
def test_spellings_of_dates(read, pattern):
    text = CLEAN
    for day in DAYS:
        text = text.replace(f"{day:%Y-%m-%d}", day.strftime(pattern))
    assert_clean(read(text))


@pytest.mark.parametrize("spelling", ['"12,000"', "12 000", "12\u202f000", "12'000", "1.2E+04"])
def test_spellings_of_thousands(read, spelling):
    assert_clean(read(CLEAN.replace("12000", spelling)))


def test_the_weekly_spacing_settles_day_and_month(read):
    for days in (["01/02/2020", "08/02/2020"], ["02/01/2020", "02/08/2020"]):
        series = read("date,cases,consumption,hours\n" + "".join(f"{day},1,1,1\n" for day in days))
        assert list(series.indexes["date"]) == DAYS[1:]


def test_frames_and_workbooks(tmp_path):
    frame = pd.DataFrame(NUMBERS, pd.DatetimeIndex(DAYS), COLUMNS)
    assert_clean(read_series(frame, COLUMNS))
    assert_clean(read_series(frame.convert_dtypes().reset_index(names="Date"), COLUMNS))
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet()
    for row in [["A title"], [], ["Date", *COLUMNS], *frame.replace(np.nan, None).itertuples()]:
        sheet.append(list(row))
    book.save(tmp_path / "series.xlsx")
    assert_clean(read_series(tmp_path / "series.xlsx", COLUMNS))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("02-01", "01-25"), "row 3: the week ending 2020-01-25 is repeated"),
        (CLEAN.replace("02-08", "02-15"), "row 4: the week ending 2020-02-08 is missing"),
        (CLEAN.replace("02-08", "02-09"), "row 4: .* must be weekly"),
        (CLEAN.replace("02-08", "02-30"), "row 4: the date is '2020-02-30'"),
        (CLEAN.replace("12000", "many"), "row 3: cases is 'many', which is not a number"),
        (CLEAN.replace("12000", "inf"), "row 3: cases is 'inf'"),
        (CLEAN.replace("12000", "-3"), "row 3: cases must not be negative"),
        (CLEAN.replace("1250000", "1,250,000"), "row 4 has more cells"),
        (CLEAN.replace("33.5", '"33,5"'), "row 4: hours .* another decimal mark"),
        (CLEAN.replace("hours", "hrs"), "row 1: missing column 'hours'"),
        (CLEAN.replace("hours", "hours,Hours"), "'hours' appears twice"),
        ("date,cases,consumption,hours\n01/02/2020,1,1,1\n", "row 2: .* day-first or month-first"),
        ("date;cases;consumption;hours\n2020-01-25;1;1.234;1\n", "row 2: .* decimals or thousands"),
        ("date,cases,consumption,hours\n", "no rows"),
        ("", "missing column"),
        ("PK\x03\x04 and no more", "not a readable xlsx"),
        pytest.param(CLEAN + "2020-02-15,1,1,1\n" * MAX_ROWS, "limit of 10,000", id="long"),
        pytest.param("x" * 10_000_001, "limit of 10 MB", id="large"),
    ],
)
def test_faults_name_the_row_and_the_cause(read, text, message):
    with pytest.raises(EpimacroError, match=f"series.csv: .*{message}"):
        read(text)
