/** The tabs that GraphiQL opens with. Each runs as it stands. */
export const EXAMPLE_QUERIES = [
  `# The newest campaigns, with the main figures of each design.
# On a server with a token, put {"Authorization": "Bearer TOKEN"} under Headers.
query Campaigns {
  campaigns(first: 5) {
    nodes {
      id
      name
      status
      progress { done total }
      points(first: 10) {
        nodes {
          parameters
          designs { name goalsMet mean { efficiencyDb ecc capacity diversityGainDb } }
        }
      }
    }
  }
}`,
  `# Two monopoles, 30 mm apart, and a network that decouples them.
mutation Launch {
  launchCampaign(
    idempotencyKey: "graphiql-example"
    spec: """
    name: Launched from GraphiQL
    band: { start: 750 MHz, stop: 800 MHz, points: 5 }
    antenna: { type: monopoles, count: 2, spacing: 30 mm, length: 90 mm, diameter: 3 mm, ground: infinite }
    networks:
      - { name: hybrid, topology: hybrid, line: { type: ideal } }
    goals: { efficiency: -2 dB, ecc: 0.3 }
    """
  ) {
    id
    status
  }
}`,
  `# The shortest board with an efficiency above -2 dB and an ECC below 0.5, from all campaigns.
query ShortestBoard {
  designs(
    filter: { efficiencyDb: { gt: -2 }, ecc: { lt: 0.5 } }
    orderBy: { parameter: "antenna.length" }
    first: 1
  ) {
    nodes {
      name
      mean { efficiencyDb ecc }
      point { antenna }
      campaign { id name }
    }
  }
}`,
  `# The design with the most capacity: its curves and its files.
query BestDesign {
  designs(orderBy: { figure: CAPACITY, direction: DESC }, first: 1) {
    nodes {
      name
      sections
      byFrequency { hz efficiencyDb ecc }
      capacityCurve { snrDb waterFilling }
      downloads { name url }
    }
  }
}`,
];

/** One page that holds its own scripts, styles and fonts. */
export async function graphiqlPage(): Promise<string> {
  // 9 MB of text, which most servers are never asked for.
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
  return renderGraphiQL({
    title: 'Portweave API',
    subscriptionsProtocol: 'GRAPHQL_SSE',
    shouldPersistHeaders: false,
    defaultTabs: EXAMPLE_QUERIES.map((query) => ({ query })),
  });
}
