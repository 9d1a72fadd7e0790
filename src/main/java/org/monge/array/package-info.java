/**
 * Shapes, cells, costs, algebras and cost arrays. Axes and indices count from 0, and a cell has one
 * index for each axis. Nothing here does I/O.
 */
package org.monge.array;
