# One pod with Spark in local mode, which is enough for a night's trips of one city.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: dispatch-nightly
spec:
  schedule: "30 3 * * *"
  timeZone: America/New_York
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 1
      template:
        spec:
          restartPolicy: Never
          containers:
            - name: nightly
              image: dispatch:0.1.0
              command:
                - /opt/spark/bin/spark-submit
                - --master=local[*]
                - --driver-memory=4g
                - /opt/dispatch/lib/dispatch-job.jar
                - nightly
                - --store=/data/store
                - --conf=nyc-grid
                - /data/trips
              resources:
                requests: {cpu: "2", memory: 6Gi}
                limits: {memory: 6Gi}
              volumeMounts:
                - {name: data, mountPath: /data}
          volumes:
            - name: data
              persistentVolumeClaim: {claimName: dispatch-data}
