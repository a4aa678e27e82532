/** Every node of a cluster hears every message. Picking at random spreads a fleet, and gets past a dead node. */
export function anyNode<Node>(nodes: readonly Node[]): Node {
  if (!nodes.length) throw new Error('the cluster is not connected');
  return nodes[Math.floor(Math.random() * nodes.length)];
}
