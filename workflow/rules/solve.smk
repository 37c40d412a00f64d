rule solve:
    input:
        unpack(session.inputs("results/runs/{key}/{hash}.nc")),
    output:
        "results/runs/{key}/{hash}.nc",
    log:
        "results/.logs/runs/{key}/{hash}.log",
    priority: session.priority
    conda:
        ENVIRONMENT
    resources:
        slots=session.slots,
    message:
        "Solve {output[0]}"
    shell:
        JOB
