/** Runs jobs, reaches files and reads tables through Spark, which nothing else imports. */
package org.monge.internal.spark;
