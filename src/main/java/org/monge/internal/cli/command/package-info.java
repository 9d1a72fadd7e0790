/** Holds a class for each command, which reserves its outputs, calls the library and prints. */
package org.monge.internal.cli.command;
