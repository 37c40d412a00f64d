rule judge:
    input:
        unpack(session.inputs("results/claims/{key}.csv")),
    output:
        "results/claims/{key}.csv",
    log:
        "results/.logs/claims/{key}.log",
    conda:
        ENVIRONMENT
    resources:
        slots=session.slots,
    message:
        "Check {output[0]}"
    shell:
        JOB


rule collect_claims:
    input:
        unpack(session.inputs("results/claims.csv")),
    output:
        "results/claims.csv",
    log:
        "results/.logs/claims.log",
    conda:
        ENVIRONMENT
    resources:
        slots=session.slots,
    message:
        "Collect {output[0]}"
    shell:
        JOB
