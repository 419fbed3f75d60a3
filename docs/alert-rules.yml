# Prometheus rules to start from. Every process reports the ledger's gauges, so they are taken with max.
groups:
  - name: pensionfeed
    rules:
      - alert: PensionfeedNoWorker
        expr: absent(up{job="pensionfeed-worker"} == 1)
        for: 5m
        annotations: { summary: 'No worker is up, so nothing is filed and no deadline is watched.' }
      - alert: PensionfeedOverdue
        expr: max(pensionfeed_alerts{kind="overdue"}) > 0
        annotations: { summary: A report is past its due date. }
      - alert: PensionfeedDeliveryUnknown
        expr: max(pensionfeed_open_reports{state="delivery-unknown"}) > 0
        annotations: { summary: Someone must ask an agency whether a file arrived. }
      - alert: PensionfeedStepsFailing
        expr: sum(rate(pensionfeed_step_seconds_count{outcome!="done"}[15m])) / sum(rate(pensionfeed_step_seconds_count[15m])) > 0.2
        for: 30m
        annotations: { summary: Over a fifth of steps fail. }
      - alert: PensionfeedTaskFailing
        expr: max(pensionfeed_failing_tasks) > 0
        for: 15m
        annotations: { summary: Events or notices are not getting through. }
