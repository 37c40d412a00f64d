rule plot:
    input:
        unpack(session.inputs("results/figures/{key}/{name}.png")),
    output:
        multiext("results/figures/{key}/{name}", ".png", ".pdf", ".csv"),
    log:
        "results/.logs/figures/{key}/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        slots=session.slots,
    message:
        "Plot {output[0]}"
    shell:
        JOB


rule tabulate:
    input:
        unpack(session.inputs("results/tables/{key}/{name}.csv")),
    output:
        multiext("results/tables/{key}/{name}", ".csv", ".md", ".tex"),
    log:
        "results/.logs/tables/{key}/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        slots=session.slots,
    message:
        "Tabulate {output[0]}"
    shell:
        JOB
