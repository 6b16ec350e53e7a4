// Package eliminate computes reliability by joining tables along a tree.
//
// A table covers some edges. Its boundary is the nodes that have edges both
// inside and outside, a state is a way in which the working edges can connect
// the boundary, and the table holds the chance of each state. Each edge starts
// as a table, and joins merge them two at a time until no boundary is left.
// Eliminating nodes along a tree decomposition is one order of joins, and a
// sweep that takes in one edge at a time is another.
//
// [order.Choose] tries several orders on outlines of the tables, and [NewPlan]
// then finds the states and their transitions. Neither looks at probabilities.
// What is left for [Plan.Evaluate] is to multiply and add, with positive terms only.
//
// A risk is a variable beside the nodes: while it has edges inside and outside a
// table, each state says whether it has struck, and a join pairs only the states
// that agree. A failing node shares its own node's slot, which is then "down".
// A risk that is certain needs no variable, and gets its sensitivity from a probe.
package eliminate
