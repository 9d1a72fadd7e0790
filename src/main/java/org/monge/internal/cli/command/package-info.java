/** A class for each command. */
package org.monge.internal.cli.command;
