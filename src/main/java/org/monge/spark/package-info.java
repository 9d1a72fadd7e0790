/** Runs on Spark, and reads tables that live there. Only this package needs Spark. */
package org.monge.spark;
