# From the root of a built checkout: docker build -f deploy/Dockerfile -t dispatch:0.1.0 .
# The base needs Java 17 and glibc, for SCIP's native library. For a base with Spark 3.5, also give
# --build-arg SPARK_VERSION=3.5, so that the jars for S3 fit its Hadoop.
ARG SPARK_IMAGE=apache/spark:4.3.0

FROM maven:3.9-eclipse-temurin-17 AS s3
ARG SPARK_VERSION=4.3
COPY bin/add-s3 /dispatch/bin/add-s3
# This brings hadoop-aws and the AWS SDK's bundle.
RUN /dispatch/bin/add-s3 "$SPARK_VERSION" /connectors

FROM ${SPARK_IMAGE}
COPY --from=s3 /connectors/ /opt/spark/jars/
COPY jobs/target/dispatch-job.jar /opt/dispatch/lib/dispatch-job.jar
