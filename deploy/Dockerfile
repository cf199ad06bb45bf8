# From the root of a built checkout: docker build -f deploy/Dockerfile -t dispatch:0.1.0 .
# The base needs Java 17 and glibc, for SCIP's native library.
ARG SPARK_IMAGE=apache/spark:4.3.0
FROM ${SPARK_IMAGE}
COPY jobs/target/dispatch-job.jar /opt/dispatch/lib/dispatch-job.jar
