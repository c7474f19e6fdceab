package io.ringfire.sparkcommon.breaker;

import org.apache.spark.sql.SparkSession;

public record CommonUsesSparkSql(SparkSession session) {}
