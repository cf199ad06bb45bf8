# From the root of a built checkout: docker build -f deploy/serve.Dockerfile -t dispatch-serve:0.1.0 .
FROM eclipse-temurin:17-jre
COPY jobs/target/spark/ /opt/dispatch/lib/spark/
COPY jobs/target/dispatch-job.jar /opt/dispatch/lib/dispatch-job.jar
COPY bin/ /opt/dispatch/bin/
# The user of Spark's image, so that both can use one volume. Hadoop needs it to have a name.
RUN useradd --system --uid 185 dispatch
USER 185
ENTRYPOINT ["/opt/dispatch/bin/dispatch"]
