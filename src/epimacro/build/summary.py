"""The lines that end a build."""

from pathlib import Path

from epimacro.build.jobs import RESULTS, Job
from epimacro.build.plan import Plan
from epimacro.exhibits.verdicts import VERDICTS, Row, read_rows, tally


def summary(wanted: list[Job], built: set[str]) -> str:
    lines = [f"\nResults are in {Path(RESULTS).resolve()}"]
    for folder in ("cubes", "figures", "tables"):
        outputs = {job.output for job in wanted if job.name.startswith(f"{folder}/")}
        if outputs:
            lines.append(f"  {folder + '/':<12}{len(outputs):>4}, {len(outputs & built)} built now")
    claims = sorted(job.output for job in wanted if job.stage == "judge")
    if claims:
        is_collected = any(job.stage == "collect" for job in wanted)
        lines.append(
            f"Claims ({RESULTS}/claims.csv)" if is_collected else f"Claims ({RESULTS}/claims/)"
        )
        rows = {Path(path).stem: read_rows(Path(path)) for path in claims}
        if len(rows) > 1:
            rows["all"] = [row for part in rows.values() for row in part]
        lines += [f"  {key:<14}{claims_line(part)}" for key, part in rows.items()]
    return "\n".join(lines)


def skipped_lines(skipped: list[Job], plan: Plan) -> str:
    exhibits = [job.name.split("/", 1)[1].split(".")[0] for job in skipped if job.stage != "join"]
    faults = {name: fault for job in skipped for name, fault in plan.missing_data(job).items()}
    reasons = "".join(f"\n  {fault}" for fault in faults.values())
    names = ", ".join(exhibits) or "some claims"
    return f"Skipped for lack of data: {names}{reasons}\n{plan.how_to_supply}"


def claims_line(rows: list[Row]) -> str:
    counts = tally(rows)
    others = "".join(
        f", {counts[verdict]} {verdict}" for verdict in VERDICTS[1:] if counts[verdict]
    )
    matches = f"{counts['match']} of {len(rows)} match"
    return f"{matches} ({counts['setup']} set-up, {counts['fitted']} fitted){others}"
