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
          # Spark's image runs as user 185, who must be able to write to the volume.
          securityContext:
            fsGroup: 185
          containers:
            - name: nightly
              image: dispatch:0.1.0
              command:
                - /opt/spark/bin/spark-submit
                # A core needs 2 GB of heap. Without a number, Spark would use all of the node's cores.
                - --master=local[2]
                - --driver-memory=4g
                - /opt/dispatch/lib/dispatch-job.jar
                - nightly
                - --store=/data/store
                - /data/trips
              resources:
                requests: {cpu: "2", memory: 6Gi}
                limits: {memory: 6Gi}
              volumeMounts:
                - {name: data, mountPath: /data}
          volumes:
            - name: data
              persistentVolumeClaim: {claimName: dispatch-data}
