openapi: 3.1.0
info:
  title: whotold
  description: |-
    Finds who started a rumor by questioning people who may lie.

    Requests are JSON whatever their Content-Type, and an unknown field is an error. Errors are RFC 9457 problems with a stable `code`. A server that has API keys takes one as a bearer token.
  license:
    name: MIT
    identifier: MIT
  version: 0.2.0
paths:
  /healthz:
    get:
      summary: Tell whether the process is alive
      operationId: get_health
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
          description: OK
      tags:
      - server
      parameters: []
  /metrics:
    get:
      summary: Get Prometheus metrics
      description: Needs an admin key where the server has keys.
      operationId: get_metrics
      responses:
        '200':
          description: OpenMetrics text.
          content:
            application/openmetrics-text:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - server
      parameters: []
  /readyz:
    get:
      summary: Tell whether the database takes writes
      operationId: get_readiness
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
          description: OK
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - server
      parameters: []
  /v1/bounds:
    get:
      summary: Evaluate the paper's r*, detection bounds and sufficient budgets
      operationId: get_bounds
      parameters:
      - name: degree
        in: query
        description: The tree's degree. Also accepted as `d`.
        required: false
        schema:
          type: integer
          format: int32
          default: 3
          minimum: 2
      - name: budget
        in: query
        description: The number of questions. Also accepted as `k`.
        required: false
        schema:
          type: integer
          format: int64
          default: 200
          minimum: 0
      - name: identity_truth
        in: query
        description: The chance of a true identity answer. Also accepted as `p`.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          maximum: 1
          minimum: 0
      - name: direction_truth
        in: query
        description: The chance of a true direction answer. Also accepted as `q`.
        required: false
        schema:
          type: number
          format: double
          default: 0.8
          maximum: 1
          minimum: 0
      - name: repetitions
        in: query
        description: |-
          The repetition count for the propositions; by default each theorem's r*. Also accepted
          as `r`.
        required: false
        schema:
          type: integer
          format: int64
          minimum: 1
      - name: delta
        in: query
        description: The failure probability that the theorems allow.
        required: false
        schema:
          type: number
          format: double
          default: 0.05
          exclusiveMaximum: 1
          exclusiveMinimum: 0
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Bounds'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - paper
  /v1/challenges:
    get:
      summary: List all challenges
      operationId: list_challenges
      parameters:
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_Challenge'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - challenges
    post:
      summary: Make a challenge
      operationId: create_challenge
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewChallenge'
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Challenge'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - challenges
      parameters:
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/challenges/{id}:
    get:
      summary: Get a challenge's rules
      operationId: get_challenge
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Challenge'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - challenges
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
    delete:
      summary: Delete a challenge with its entries and their games
      operationId: delete_challenge
      responses:
        '204':
          description: No Content
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - challenges
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/challenges/{id}/entries:
    get:
      summary: List a challenge's entries
      operationId: list_entries
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_EntrySummary'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - challenges
    post:
      summary: Enter a challenge
      description: |-
        Deals fresh hidden games, each a session. The entry stays on the leaderboard, where games
        without a guess count as misses.
      operationId: create_entry
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewEntry'
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - challenges
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/challenges/{id}/entries/{entry_id}:
    get:
      summary: Get an entry's games
      description: Anyone may read the session of a finished game, to replay it.
      operationId: get_entry
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Entry'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - challenges
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: entry_id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/challenges/{id}/leaderboard:
    get:
      summary: Rank the entries, and compare each with the built-in strategies
      operationId: get_leaderboard
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Leaderboard'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - challenges
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/graphs:
    get:
      summary: List your graphs and the shared ones
      operationId: list_graphs
      parameters:
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_StoredGraph'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - graphs
    post:
      summary: Generate a graph, or store your own edges
      operationId: create_graph
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewGraph'
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredGraph'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - graphs
      parameters:
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/graphs/import:
    post:
      summary: Import a graph file
      description: |-
        The format is detected from the content: edge lists, CSV and TSV tables, adjacency
        matrices and lists, Matrix Market, Pajek, GML, GraphML, GEXF, node-link and Cytoscape
        JSON, DOT and xlsx, each perhaps gzipped or zipped. Where a file is ambiguous, the problem
        names the option that settles it.
      operationId: import_graph
      parameters:
      - name: name
        in: query
        description: The name under which the graph is stored.
        required: false
        schema:
          type: string
      - name: filename
        in: query
        description: The file's name. Its extension helps where the content leaves a doubt.
        required: false
        schema:
          type: string
      - name: format
        in: query
        description: The format. By default it is detected from the content.
        required: false
        schema:
          type: string
          description: A graph file format.
          enum:
          - edge_list
          - csv
          - adjacency_matrix
          - adjacency_list
          - matrix_market
          - pajek
          - gml
          - graphml
          - gexf
          - node_link
          - cytoscape
          - dot
          - xlsx
          - sif
          - dl
          - gdf
          - kumu
      - name: columns
        in: query
        description: |-
          The two columns that hold an edge's ends: header names, JSON keys or positions from 1, such
          as `2,3`. With more than two, the first is linked to each of the others.
        required: false
        schema:
          type: string
      - name: header
        in: query
        description: Whether a table's first row names its columns.
        required: false
        schema:
          type: boolean
      - name: separator
        in: query
        description: '`comma`, `semicolon`, `tab`, `pipe`, `space`, or one punctuation character.'
        required: false
        schema:
          type: string
      - name: encoding
        in: query
        description: The text encoding, such as `utf-8`, `windows-1252` or `shift_jis`.
        required: false
        schema:
          type: string
      - name: sheet
        in: query
        description: 'The sheet of a workbook: its name, or its position from 1.'
        required: false
        schema:
          type: string
      - name: member
        in: query
        description: The file to read from a zip or tar archive.
        required: false
        schema:
          type: string
      - name: comments
        in: query
        description: Whether a table's lines that start with `#` or `%` are comments.
        required: false
        schema:
          type: boolean
      - name: na
        in: query
        description: Whether `NA`, `NaN`, `NULL` and the like in a node column are missing values or names.
        required: false
        schema:
          type: string
          description: What `NA`, `NaN`, `NULL` and the like mean where a node's name should be.
          enum:
          - missing
          - name
      - name: links
        in: query
        description: Whether the numbers in JSON links are node ids or positions in the list of nodes.
        required: false
        schema:
          type: string
          description: What the numbers at the ends of a JSON link stand for.
          enum:
          - ids
          - positions
      - name: ids
        in: query
        description: '`labels` makes the nodes'' labels their ids; `file` keeps the file''s own ids.'
        required: false
        schema:
          type: string
          description: What becomes a node's id, where a file gives it both an id and a label.
          enum:
          - file
          - labels
      - name: weight
        in: query
        description: |-
          The column or attribute that holds the weights; `count` to weigh each edge by the number of
          its rows; or `none`. By default the file's own weights are kept.
        required: false
        schema:
          type: string
      - name: directed
        in: query
        description: |-
          `true` makes each edge lead from its first end to its second; `false` drops directions. By
          default the file's own directions are kept.
        required: false
        schema:
          type: boolean
      - name: keep
        in: query
        description: Makes edges only of the rows that pass a test, such as `distance<=2` or `type=retweet`.
        required: false
        schema:
          type: string
      - name: relation
        in: query
        description: 'The one relation to read from a Pajek, DL or SIF file that has several: its name or number.'
        required: false
        schema:
          type: string
      - name: hidden
        in: query
        description: |-
          Whether rows and links that the file marks as hidden or skipped are left out, as they are
          by default.
        required: false
        schema:
          type: string
          description: What to do with rows and links that the file marks as hidden, skipped or deleted.
          enum:
          - skip
          - keep
      - name: split
        in: query
        description: What separates several names in one cell, such as `|` or `comma`; or `none`.
        required: false
        schema:
          type: string
      - name: merge_names
        in: query
        description: '`true` merges names that differ only by case, accents, spaces or a leading `@`.'
        required: false
        schema:
          type: boolean
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredGraph'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - graphs
  /v1/graphs/{id}:
    get:
      summary: Get a graph's counts and origin
      operationId: get_graph
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredGraph'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - graphs
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
    delete:
      summary: Delete a graph
      description: Sessions and investigations on it go on. An unfinished job or a challenge on it prevents this.
      operationId: delete_graph
      responses:
        '204':
          description: No Content
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - graphs
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
    patch:
      summary: Rename or share a graph
      operationId: update_graph
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GraphChanges'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredGraph'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - graphs
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/graphs/{id}/export:
    get:
      summary: Download a graph as a file
      operationId: export_graph
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: format
        in: query
        description: By default an edge list.
        required: false
        schema:
          type: string
          description: A format that a graph can be downloaded in.
          enum:
          - edge_list
          - csv
          - graphml
          - node_link
      responses:
        '200':
          description: The file.
          content:
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/graphml+xml:
              schema:
                type: string
            application/json:
              schema:
                type: object
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - graphs
  /v1/graphs/{id}/node-lists:
    post:
      summary: Read a list of this graph's nodes from a file
      description: |-
        Takes CSV, text or xlsx, and stores nothing. The ids serve as an investigation's `infected`
        or `suspects`.
      operationId: read_node_list
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: filename
        in: query
        description: The file's name.
        required: false
        schema:
          type: string
      - name: columns
        in: query
        description: |-
          Header names or positions from 1, separated by commas. For a list of nodes: the names and,
          optionally, a status. For answers: the type, the node and the answer.
        required: false
        schema:
          type: string
      - name: header
        in: query
        description: Whether the first row names the columns.
        required: false
        schema:
          type: boolean
      - name: separator
        in: query
        description: '`comma`, `semicolon`, `tab`, `pipe`, `space`, or one punctuation character.'
        required: false
        schema:
          type: string
      - name: encoding
        in: query
        description: The text encoding, such as `utf-8`, `windows-1252` or `shift_jis`.
        required: false
        schema:
          type: string
      - name: sheet
        in: query
        description: 'The sheet of a workbook: its name, or its position from 1.'
        required: false
        schema:
          type: string
      - name: member
        in: query
        description: The file to read from a zip or tar archive.
        required: false
        schema:
          type: string
      - name: statuses
        in: query
        description: What the words in a column of statuses mean, such as `cleared:healthy,unknown:healthy`.
        required: false
        schema:
          type: string
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NodeList'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - graphs
  /v1/investigations:
    get:
      summary: List your investigations
      operationId: list_investigations
      parameters:
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_Investigation'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
    post:
      summary: Start an investigation of a real spread
      operationId: create_investigation
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewInvestigation'
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/investigations/files:
    post:
      summary: Start an investigation from a line list, or from an export
      description: |-
        The defaults are for real life: the model `auto` with introductions, a source who rarely
        confesses, and answers and dates that may be wrong. A refusal lists all `problems` of the files,
        each with the option in `settings` that settles it, and has the `import` report so far.
      operationId: investigate_files
      parameters:
      - name: preview
        in: query
        description: Only says what the files would become, with 200, and stores nothing.
        required: false
        schema:
          type: boolean
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CaseForm'
        required: true
      responses:
        '200':
          description: With `preview`.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CasePreview'
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/import:
    post:
      summary: Start an investigation from a file that lists the infected
      description: 'Takes CSV, text or xlsx: a column of names, perhaps beside one that says yes or no.'
      operationId: import_investigation
      parameters:
      - name: graph
        in: query
        description: A stored graph's id.
        required: true
        schema:
          type: string
          format: uuid
      - name: identity_truth
        in: query
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          maximum: 1
          minimum: 0
      - name: direction_truth
        in: query
        required: false
        schema:
          type: number
          format: double
          default: 0.8
          maximum: 1
          minimum: 0
      - name: answer_mode
        in: query
        required: false
        schema:
          type: string
          description: Whether a node draws each answer afresh, or repeats its first one as people do.
          enum:
          - independent
          - persistent
      - name: piece
        in: query
        description: Which piece of the infected nodes to take, where 1 is the largest.
        required: false
        schema:
          type: integer
          minimum: 0
      - name: name
        in: query
        required: false
        schema:
          type: string
      - name: filename
        in: query
        description: The file's name.
        required: false
        schema:
          type: string
      - name: columns
        in: query
        description: |-
          Header names or positions from 1, separated by commas. For a list of nodes: the names and,
          optionally, a status. For answers: the type, the node and the answer.
        required: false
        schema:
          type: string
      - name: header
        in: query
        description: Whether the first row names the columns.
        required: false
        schema:
          type: boolean
      - name: separator
        in: query
        description: '`comma`, `semicolon`, `tab`, `pipe`, `space`, or one punctuation character.'
        required: false
        schema:
          type: string
      - name: encoding
        in: query
        description: The text encoding, such as `utf-8`, `windows-1252` or `shift_jis`.
        required: false
        schema:
          type: string
      - name: sheet
        in: query
        description: 'The sheet of a workbook: its name, or its position from 1.'
        required: false
        schema:
          type: string
      - name: member
        in: query
        description: The file to read from a zip or tar archive.
        required: false
        schema:
          type: string
      - name: statuses
        in: query
        description: What the words in a column of statuses mean, such as `cleared:healthy,unknown:healthy`.
        required: false
        schema:
          type: string
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}:
    get:
      summary: Get an investigation's settings
      operationId: get_investigation
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
    delete:
      summary: Delete an investigation and its answers
      operationId: delete_investigation
      responses:
        '204':
          description: No Content
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
    patch:
      summary: Change the model, the trust in answers, the suspects or the name
      operationId: update_investigation
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InvestigationChanges'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/investigations/{id}/advice:
    get:
      summary: Get the best next questions, each with its reason
      operationId: get_investigation_advice
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: top
        in: query
        description: The most questions to suggest.
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
      - name: question_types
        in: query
        description: |-
          Any of `identity`, `direction`, `time` and `state`, with commas between. By default the first
          two, with `time` if the record has times or the game allows it, and `state` if the record has
          people of unknown state.
        required: false
        schema:
          type: string
        example: direction
      - name: confidence
        in: query
        description: Suggest nothing once the likeliest node has this probability.
        required: false
        schema:
          type: number
          format: double
          maximum: 1
          minimum: 0
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NextQuestions'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/answers:
    get:
      summary: List the recorded answers, oldest first
      operationId: list_answers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_RecordedAnswer'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
    post:
      summary: Record answers, all or nothing
      description: |-
        Answers that cannot all hold under a truthfulness of 0 or 1 are refused with
        `contradictory_answers`, which names them.
      operationId: add_answers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewAnswers'
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RecordedAnswers'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/investigations/{id}/answers/import:
    post:
      summary: Record answers from a file
      description: Takes CSV or xlsx with the columns `type`, `node` and `answer`.
      operationId: import_answers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: filename
        in: query
        description: The file's name.
        required: false
        schema:
          type: string
      - name: columns
        in: query
        description: |-
          Header names or positions from 1, separated by commas. For a list of nodes: the names and,
          optionally, a status. For answers: the type, the node and the answer.
        required: false
        schema:
          type: string
      - name: header
        in: query
        description: Whether the first row names the columns.
        required: false
        schema:
          type: boolean
      - name: separator
        in: query
        description: '`comma`, `semicolon`, `tab`, `pipe`, `space`, or one punctuation character.'
        required: false
        schema:
          type: string
      - name: encoding
        in: query
        description: The text encoding, such as `utf-8`, `windows-1252` or `shift_jis`.
        required: false
        schema:
          type: string
      - name: sheet
        in: query
        description: 'The sheet of a workbook: its name, or its position from 1.'
        required: false
        schema:
          type: string
      - name: member
        in: query
        description: The file to read from a zip or tar archive.
        required: false
        schema:
          type: string
      - name: statuses
        in: query
        description: What the words in a column of statuses mean, such as `cleared:healthy,unknown:healthy`.
        required: false
        schema:
          type: string
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RecordedAnswers'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/answers/{answer_id}:
    get:
      summary: Get one answer
      operationId: get_answer
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RecordedAnswer'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: answer_id
        in: path
        required: true
        schema:
          type: string
          format: uuid
    put:
      summary: Correct an answer
      operationId: correct_answer
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewAnswer'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CorrectedAnswer'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: answer_id
        in: path
        required: true
        schema:
          type: string
          format: uuid
    delete:
      summary: Delete an answer
      operationId: delete_answer
      responses:
        '204':
          description: No Content
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: answer_id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/investigations/{id}/contacts:
    get:
      summary: List the contacts
      operationId: list_contacts
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: node
        in: query
        description: Lists only the contacts of the person with this id or label.
        required: false
        schema:
          type: string
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_ListedContact'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
    post:
      summary: Add contacts, or change their weights
      operationId: add_contacts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewContacts'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
    delete:
      summary: Remove a contact
      description: An answer that rests on it stays, and is set aside until the contact is back.
      operationId: remove_contact
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: from
        in: query
        description: One end's id or label.
        required: true
        schema:
          type: string
      - name: to
        in: query
        description: The other's.
        required: true
        schema:
          type: string
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/export:
    get:
      summary: Download the whole case as one file
      description: '`POST /v1/investigations/files` reads it back to the same case, on any server.'
      operationId: export_investigation
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CaseExport'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/investigations/{id}/finding:
    get:
      summary: Get the result in plain words, with the evidence for and against each leading suspect
      operationId: get_finding
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: top
        in: query
        description: The most suspects to explain. After the first two, only those with 5% or more are.
        required: false
        schema:
          type: integer
          default: 5
          maximum: 20
          minimum: 0
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Finding'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/layout:
    get:
      summary: Get positions for drawing the snapshot
      operationId: get_investigation_layout
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: nodes
        in: query
        description: The most nodes to place. Of a larger snapshot, the region round the likeliest is placed.
        required: false
        schema:
          type: integer
          default: 5000
          maximum: 5000
          minimum: 1
      - name: frontier
        in: query
        description: Also places the healthy neighbours, if `nodes` leaves room for them all.
        required: false
        schema:
          type: boolean
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SnapshotLayout'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/neighbors:
    get:
      summary: Get one node's neighbours
      operationId: get_investigation_neighbors
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: node
        in: query
        description: A node that has heard, or may have.
        required: true
        schema:
          type: string
        example: '17'
      - name: top
        in: query
        description: The most neighbours to list; by default all.
        required: false
        schema:
          type: integer
          minimum: 0
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Neighborhood'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/people:
    get:
      summary: List the people, with their states and times
      operationId: list_people
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: everyone
        in: query
        description: Also lists those who are only in the contacts, with the state `others`.
        required: false
        schema:
          type: boolean
      - name: node
        in: query
        description: Lists only the person with this id or label.
        required: false
        schema:
          type: string
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_ListedPerson'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
    delete:
      summary: Remove a person whom no answer involves
      operationId: remove_person
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: node
        in: query
        description: Their id or label.
        required: true
        schema:
          type: string
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
    patch:
      summary: Add people, or change their states, times or names
      description: All answers stay. Those of someone who becomes healthy are set aside until that changes.
      operationId: change_people
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PeopleChanges'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ChangedPeople'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/investigations/{id}/people/merge:
    post:
      summary: Make one person of two
      description: The one who stays gets the other's contacts and answers. A second time becomes an answer.
      operationId: merge_people
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Merger'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Investigation'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/investigations/{id}/posterior:
    get:
      summary: Get each node's probability of being the source
      description: Uses the snapshot and all answers so far. It is exact on regular trees and sampled elsewhere.
      operationId: get_investigation_posterior
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: level
        in: query
        description: The probability that the credible set must hold.
        required: false
        schema:
          type: number
          format: double
          default: 0.9
          maximum: 1
          minimum: 0
      - name: top
        in: query
        description: How many of the likeliest nodes to list; by default all.
        required: false
        schema:
          type: integer
          minimum: 0
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SourcePosterior'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/posterior.csv:
    get:
      summary: Download the posterior as CSV
      operationId: get_investigation_posterior_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: level
        in: query
        description: The probability that the credible set must hold.
        required: false
        schema:
          type: number
          format: double
          default: 0.9
          maximum: 1
          minimum: 0
      - name: top
        in: query
        description: How many of the likeliest nodes to list; by default all.
        required: false
        schema:
          type: integer
          minimum: 0
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          description: One row a node, likeliest first.
          content:
            text/csv:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/reconstruction:
    get:
      summary: Get who told whom, who else has heard, and which answers are untrue
      description: Each comes with its probability, from the same run as the posterior.
      operationId: get_investigation_reconstruction
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: top
        in: query
        description: How many of the likeliest sources to list; by default everyone.
        required: false
        schema:
          type: integer
          minimum: 0
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reconstruction'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/report.html:
    get:
      summary: 'Get the report to hand over: one printable file that needs nothing else'
      operationId: get_report
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: codes
        in: query
        description: Calls people P1, P2 and so on by their rank, and leaves out all names.
        required: false
        schema:
          type: boolean
      - name: checks
        in: query
        description: False leaves out the checks of `sensitivity`, which take the longest.
        required: false
        schema:
          type: boolean
          default: true
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            text/html:
              schema:
                type: string
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/scores:
    get:
      summary: Rank the nodes from the snapshot alone
      operationId: get_investigation_scores
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: prior
        in: query
        description: |-
          By default `rumor_centrality` on regular trees and cases-only snapshots, else
          `bfs_heuristic`.
        required: false
        schema:
          type: string
          description: |-
            How nodes are scored from the snapshot alone; higher is better.

            `rumor_centrality` is the logarithm of the number of infection orders that start at the node.
            `bfs_heuristic` is the paper's estimator for graphs with cycles. `posterior` is the logarithm
            of the node's probability. `jordan` (minus the eccentricity), `distance` (minus the distance
            sum) and `netsleuth` (an eigenvector's entry) only rank.
          enum:
          - rumor_centrality
          - bfs_heuristic
          - jordan
          - distance
          - netsleuth
          - posterior
      - name: top
        in: query
        description: How many of the best nodes to list; by default all.
        required: false
        schema:
          type: integer
          minimum: 0
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NodeScores'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/sensitivity:
    get:
      summary: Check whether the leader changes under other models, or without the most influential answer
      operationId: get_sensitivity
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: effort
        in: query
        description: As a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sensitivity'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/snapshot:
    get:
      summary: Get the infected nodes and the edges among them
      operationId: get_investigation_snapshot
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: frontier
        in: query
        description: Adds the healthy neighbours and the edges to them.
        required: false
        schema:
          type: boolean
      - name: ties
        in: query
        description: Adds the weights and directions of the edges, where the graph has any.
        required: false
        schema:
          type: boolean
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Snapshot'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/timeline.svg:
    get:
      summary: Draw when each person heard
      operationId: get_timeline
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: width
        in: query
        description: In pixels.
        required: false
        schema:
          type: integer
          format: int32
          default: 680
          maximum: 4000
          minimum: 280
      - name: rows
        in: query
        description: The most people to draw.
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 5000
          minimum: 1
      - name: codes
        in: query
        description: Replaces names with codes, as in the report.
        required: false
        schema:
          type: boolean
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            image/svg+xml:
              schema:
                type: string
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/investigations/{id}/tree.svg:
    get:
      summary: Draw the likely tree of who told whom
      operationId: get_tree
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: width
        in: query
        description: In pixels.
        required: false
        schema:
          type: integer
          format: int32
          default: 680
          maximum: 4000
          minimum: 280
      - name: rows
        in: query
        description: The most people to draw.
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 5000
          minimum: 1
      - name: codes
        in: query
        description: Replaces names with codes, as in the report.
        required: false
        schema:
          type: boolean
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            image/svg+xml:
              schema:
                type: string
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - investigations
  /v1/jobs:
    get:
      summary: List your jobs and plans
      operationId: list_jobs
      parameters:
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_JobSummary'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
    post:
      summary: Start a Monte Carlo job
      description: |-
        `budget`, the two truths and a strategy's `repetitions` may be lists; the job runs every
        combination on the same spreads. The same seed gives the same results on any number of
        threads and workers.
      operationId: create_job
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JobSpec'
        required: true
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: Accepted
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
      parameters:
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/jobs/forecast:
    post:
      summary: Estimate how long a job would take
      description: It checks the job and plays about a second of it. Nothing is stored.
      operationId: forecast_job
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JobSpec'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Forecast'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
      parameters:
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/jobs/{id}:
    get:
      summary: Get a job's progress and results
      operationId: get_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: baseline
        in: query
        description: A `row` of the results. Each other row then has its paired `difference` from that one.
        required: false
        schema:
          type: integer
          format: int64
          minimum: 0
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
    delete:
      summary: Delete a job, and stop it if it runs
      operationId: delete_job
      responses:
        '204':
          description: No Content
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/jobs/{id}/cancel:
    post:
      summary: Stop a job, and keep its results so far
      operationId: cancel_job
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/jobs/{id}/events:
    get:
      summary: Follow a job by server-sent events
      description: |-
        A `progress` event carries the job whenever it has changed. The last event is `done`, with
        the ended job, or `error`, with a problem.
      operationId: watch_job
      responses:
        '200':
          description: The stream.
          content:
            text/event-stream: {}
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/jobs/{id}/plot.pdf:
    get:
      summary: Draw a job's figure as PDF, with its font embedded
      operationId: get_job_pdf
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: x
        in: query
        description: |-
          The setting on the x axis. By default the one with the most values, or `strategy` if
          none varies. The other settings tell the curves apart.
        required: false
        schema:
          type: string
          enum:
          - budget
          - identity_truth
          - direction_truth
          - repetitions
          - strategy
      - name: scale
        in: query
        description: The x axis' scale. By default `linear`, but `log` for plans.
        required: false
        schema:
          type: string
          enum:
          - linear
          - log
      - name: theme
        in: query
        required: false
        schema:
          type: string
          enum:
          - light
          - dark
      - name: width
        in: query
        description: In pixels. Below 700 the legend goes under the plot.
        required: false
        schema:
          type: integer
          format: int32
          default: 900
          maximum: 4000
          minimum: 280
      - name: height
        in: query
        description: In pixels. By default 520, or as much as the legend needs.
        required: false
        schema:
          type: integer
          format: int32
          maximum: 4000
          minimum: 300
      - name: title
        in: query
        description: In place of the job's name. An empty one leaves the title out.
        required: false
        schema:
          type: string
          maxLength: 1000
      - name: subtitle
        in: query
        description: In place of the line of settings under the title. An empty one leaves it out.
        required: false
        schema:
          type: string
          maxLength: 1000
      - name: bands
        in: query
        description: Whether the 95% intervals are drawn.
        required: false
        schema:
          type: boolean
          default: true
      - name: density
        in: query
        description: 'For PNG: how many of its pixels lie along one of `width` or `height`. 3 gives 288 an inch.'
        required: false
        schema:
          type: number
          format: float
          default: 1
          maximum: 8
          minimum: 1
      - name: with
        in: query
        description: The ids of up to 7 other jobs to draw in the same figure, with commas between them.
        required: false
        schema:
          type: string
      responses:
        '200':
          description: The figure.
          content:
            application/pdf: {}
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
  /v1/jobs/{id}/plot.png:
    get:
      summary: Draw a job's figure as PNG
      operationId: get_job_png
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: x
        in: query
        description: |-
          The setting on the x axis. By default the one with the most values, or `strategy` if
          none varies. The other settings tell the curves apart.
        required: false
        schema:
          type: string
          enum:
          - budget
          - identity_truth
          - direction_truth
          - repetitions
          - strategy
      - name: scale
        in: query
        description: The x axis' scale. By default `linear`, but `log` for plans.
        required: false
        schema:
          type: string
          enum:
          - linear
          - log
      - name: theme
        in: query
        required: false
        schema:
          type: string
          enum:
          - light
          - dark
      - name: width
        in: query
        description: In pixels. Below 700 the legend goes under the plot.
        required: false
        schema:
          type: integer
          format: int32
          default: 900
          maximum: 4000
          minimum: 280
      - name: height
        in: query
        description: In pixels. By default 520, or as much as the legend needs.
        required: false
        schema:
          type: integer
          format: int32
          maximum: 4000
          minimum: 300
      - name: title
        in: query
        description: In place of the job's name. An empty one leaves the title out.
        required: false
        schema:
          type: string
          maxLength: 1000
      - name: subtitle
        in: query
        description: In place of the line of settings under the title. An empty one leaves it out.
        required: false
        schema:
          type: string
          maxLength: 1000
      - name: bands
        in: query
        description: Whether the 95% intervals are drawn.
        required: false
        schema:
          type: boolean
          default: true
      - name: density
        in: query
        description: 'For PNG: how many of its pixels lie along one of `width` or `height`. 3 gives 288 an inch.'
        required: false
        schema:
          type: number
          format: float
          default: 1
          maximum: 8
          minimum: 1
      - name: with
        in: query
        description: The ids of up to 7 other jobs to draw in the same figure, with commas between them.
        required: false
        schema:
          type: string
      responses:
        '200':
          description: The figure.
          content:
            image/png: {}
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
  /v1/jobs/{id}/plot.svg:
    get:
      summary: Draw a job's detection rates with their confidence bands
      operationId: get_job_plot
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: x
        in: query
        description: |-
          The setting on the x axis. By default the one with the most values, or `strategy` if
          none varies. The other settings tell the curves apart.
        required: false
        schema:
          type: string
          enum:
          - budget
          - identity_truth
          - direction_truth
          - repetitions
          - strategy
      - name: scale
        in: query
        description: The x axis' scale. By default `linear`, but `log` for plans.
        required: false
        schema:
          type: string
          enum:
          - linear
          - log
      - name: theme
        in: query
        required: false
        schema:
          type: string
          enum:
          - light
          - dark
      - name: width
        in: query
        description: In pixels. Below 700 the legend goes under the plot.
        required: false
        schema:
          type: integer
          format: int32
          default: 900
          maximum: 4000
          minimum: 280
      - name: height
        in: query
        description: In pixels. By default 520, or as much as the legend needs.
        required: false
        schema:
          type: integer
          format: int32
          maximum: 4000
          minimum: 300
      - name: title
        in: query
        description: In place of the job's name. An empty one leaves the title out.
        required: false
        schema:
          type: string
          maxLength: 1000
      - name: subtitle
        in: query
        description: In place of the line of settings under the title. An empty one leaves it out.
        required: false
        schema:
          type: string
          maxLength: 1000
      - name: bands
        in: query
        description: Whether the 95% intervals are drawn.
        required: false
        schema:
          type: boolean
          default: true
      - name: density
        in: query
        description: 'For PNG: how many of its pixels lie along one of `width` or `height`. 3 gives 288 an inch.'
        required: false
        schema:
          type: number
          format: float
          default: 1
          maximum: 8
          minimum: 1
      - name: with
        in: query
        description: The ids of up to 7 other jobs to draw in the same figure, with commas between them.
        required: false
        schema:
          type: string
      responses:
        '200':
          description: The figure.
          content:
            image/svg+xml:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
  /v1/jobs/{id}/results.csv:
    get:
      summary: Download a job's results as CSV
      operationId: get_job_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: baseline
        in: query
        description: A `row` of the results. Each other row of that job then has its paired difference from it.
        required: false
        schema:
          type: integer
          format: int64
          minimum: 0
      - name: with
        in: query
        description: The ids of up to 7 other jobs whose rows follow, with commas between them.
        required: false
        schema:
          type: string
      responses:
        '200':
          description: One row a combination.
          content:
            text/csv:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
  /v1/jobs/{id}/trials.csv:
    get:
      summary: Download a job's trials as CSV
      description: |-
        It has one line for each row of the results on each of the job's first `kept_trials` trials.
        Those are all of them, unless that would make more lines than `limits.kept_games`.
      operationId: get_job_trials
      responses:
        '200':
          description: One row a game.
          content:
            text/csv:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - jobs
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/me:
    get:
      summary: Tell who the server takes you for
      operationId: get_caller
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Caller'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - server
      parameters: []
  /v1/plans:
    get:
      summary: List your plans
      operationId: list_plans
      parameters:
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_JobSummary'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - plans
    post:
      summary: Find the smallest budget that reaches a detection rate
      description: 'A plan is a job: poll, cancel and download it under `/v1/jobs/{id}`.'
      operationId: create_plan
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PlanSpec'
        required: true
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: Accepted
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - plans
      parameters:
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/plans/forecast:
    post:
      summary: Estimate how long a plan would take
      operationId: forecast_plan
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PlanSpec'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Forecast'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - plans
      parameters:
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/plans/{id}:
    get:
      summary: Get a plan's progress and budgets
      operationId: get_plan
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
    delete:
      summary: Delete a plan, and stop it if it runs
      operationId: delete_plan
      responses:
        '204':
          description: No Content
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - plans
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/presets:
    get:
      summary: List the jobs that make the paper's figures, and those that test its assumptions
      description: Send a preset's `job` to `POST /v1/jobs`. Where `needs_graph` is true, set its `graph` first.
      operationId: list_presets
      parameters:
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_Preset'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - paper
  /v1/sessions:
    get:
      summary: List your sessions
      operationId: list_sessions
      parameters:
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_Session'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
    post:
      summary: Start a game
      description: |-
        Spreads a rumor from a hidden source. An empty object gives 400 infected nodes on the
        3-regular tree, and a budget of 200 questions.
      operationId: create_session
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewSession'
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Session'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/sessions/{id}:
    get:
      summary: Get a session's rules and remaining budget
      operationId: get_session
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Session'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
    delete:
      summary: Delete a session
      description: A challenge's games go only with the challenge.
      operationId: delete_session
      responses:
        '204':
          description: No Content
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/sessions/{id}/advice:
    get:
      summary: Get the best next questions, each with its reason
      operationId: get_session_advice
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: top
        in: query
        description: The most questions to suggest.
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
      - name: question_types
        in: query
        description: |-
          Any of `identity`, `direction`, `time` and `state`, with commas between. By default the first
          two, with `time` if the record has times or the game allows it, and `state` if the record has
          people of unknown state.
        required: false
        schema:
          type: string
        example: direction
      - name: confidence
        in: query
        description: Suggest nothing once the likeliest node has this probability.
        required: false
        schema:
          type: number
          format: double
          maximum: 1
          minimum: 0
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NextQuestions'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
  /v1/sessions/{id}/baselines:
    get:
      summary: See how the built-in strategies do on a closed session's game
      description: Each plays it from the start, at its defaults and with the whole budget.
      operationId: get_baselines
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SessionBaselines'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
  /v1/sessions/{id}/estimates:
    post:
      summary: Have a built-in strategy question the oracle
      description: |-
        Spends the session's budget and leaves the session open. `adaptive` also uses the answers
        that you got before.
      operationId: run_strategy
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewEstimate'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SourceEstimate'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/sessions/{id}/guess:
    post:
      summary: Name the source, and close the session
      operationId: guess_source
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Guess'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuessResult'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/sessions/{id}/layout:
    get:
      summary: Get positions for drawing the snapshot
      operationId: get_session_layout
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: nodes
        in: query
        description: The most nodes to place. Of a larger snapshot, the region round the likeliest is placed.
        required: false
        schema:
          type: integer
          default: 5000
          maximum: 5000
          minimum: 1
      - name: frontier
        in: query
        description: Also places the healthy neighbours, if `nodes` leaves room for them all.
        required: false
        schema:
          type: boolean
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SnapshotLayout'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
  /v1/sessions/{id}/neighbors:
    get:
      summary: Get one node's neighbours
      operationId: get_session_neighbors
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: node
        in: query
        description: A node that has heard, or may have.
        required: true
        schema:
          type: string
        example: '17'
      - name: top
        in: query
        description: The most neighbours to list; by default all.
        required: false
        schema:
          type: integer
          minimum: 0
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Neighborhood'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
  /v1/sessions/{id}/posterior:
    get:
      summary: Get each node's probability of being the source
      description: Uses the snapshot and all answers so far. It is exact on regular trees and sampled elsewhere.
      operationId: get_session_posterior
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: level
        in: query
        description: The probability that the credible set must hold.
        required: false
        schema:
          type: number
          format: double
          default: 0.9
          maximum: 1
          minimum: 0
      - name: top
        in: query
        description: How many of the likeliest nodes to list; by default all.
        required: false
        schema:
          type: integer
          minimum: 0
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SourcePosterior'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
  /v1/sessions/{id}/posterior.csv:
    get:
      summary: Download the posterior as CSV
      operationId: get_session_posterior_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: level
        in: query
        description: The probability that the credible set must hold.
        required: false
        schema:
          type: number
          format: double
          default: 0.9
          maximum: 1
          minimum: 0
      - name: top
        in: query
        description: How many of the likeliest nodes to list; by default all.
        required: false
        schema:
          type: integer
          minimum: 0
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          description: One row a node, likeliest first.
          content:
            text/csv:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
  /v1/sessions/{id}/queries:
    get:
      summary: List a session's questions and answers, oldest first
      operationId: list_questions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most items on a page.
        required: false
        schema:
          type: integer
          format: int64
          default: 100
          maximum: 1000
          minimum: 1
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_Exchange'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
    post:
      summary: Ask several questions, all or nothing
      operationId: ask_questions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Questions'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transcript'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/sessions/{id}/queries/direction:
    post:
      summary: Ask "Who told you?"
      description: |-
        Each answer is the true teller with probability `direction_truth`, and else another
        neighbour, perhaps a healthy one. The source names any neighbour.
      operationId: ask_direction
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepeatedQuestion'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Answers'
              example:
                answers:
                - '4'
                - '9'
                spent: 2
                remaining: 198
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/sessions/{id}/queries/identity:
    post:
      summary: Ask "Are you the source?"
      description: Each answer is true with probability `identity_truth`.
      operationId: ask_identity
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepeatedQuestion'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Answers'
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/sessions/{id}/queries/time:
    post:
      summary: Ask "When did you hear?"
      description: |-
        It is allowed only in a game with `time_error`. Each answer is a time before the snapshot, as a
        negative number. With probability `time_truth` it is the true time plus that Gaussian error, and
        else any time during the spread.
      operationId: ask_time
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepeatedQuestion'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Answers'
              example:
                answers:
                - -3.2
                - -2.7
                spent: 2
                remaining: 198
          description: OK
        '400':
          $ref: '#/components/responses/Problem'
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '408':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: Idempotency-Key
        in: header
        required: false
        description: A retry with the same key within a day gets the first response, and does nothing.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /v1/sessions/{id}/reconstruction:
    get:
      summary: Get who told whom, who else has heard, and which answers are untrue
      description: Each comes with its probability, from the same run as the posterior.
      operationId: get_session_reconstruction
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: top
        in: query
        description: How many of the likeliest sources to list; by default everyone.
        required: false
        schema:
          type: integer
          minimum: 0
      - name: effort
        in: query
        description: How long to sample, as a multiple of the default.
        required: false
        schema:
          type: number
          format: double
          default: 1.0
          minimum: 0.01
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reconstruction'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
  /v1/sessions/{id}/scores:
    get:
      summary: Rank the nodes from the snapshot alone
      operationId: get_session_scores
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: prior
        in: query
        description: |-
          By default `rumor_centrality` on regular trees and cases-only snapshots, else
          `bfs_heuristic`.
        required: false
        schema:
          type: string
          description: |-
            How nodes are scored from the snapshot alone; higher is better.

            `rumor_centrality` is the logarithm of the number of infection orders that start at the node.
            `bfs_heuristic` is the paper's estimator for graphs with cycles. `posterior` is the logarithm
            of the node's probability. `jordan` (minus the eccentricity), `distance` (minus the distance
            sum) and `netsleuth` (an eigenvector's entry) only rank.
          enum:
          - rumor_centrality
          - bfs_heuristic
          - jordan
          - distance
          - netsleuth
          - posterior
      - name: top
        in: query
        description: How many of the best nodes to list; by default all.
        required: false
        schema:
          type: integer
          minimum: 0
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NodeScores'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
  /v1/sessions/{id}/snapshot:
    get:
      summary: Get the infected nodes and the edges among them
      operationId: get_session_snapshot
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: frontier
        in: query
        description: Adds the healthy neighbours and the edges to them.
        required: false
        schema:
          type: boolean
      - name: ties
        in: query
        description: Adds the weights and directions of the edges, where the graph has any.
        required: false
        schema:
          type: boolean
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Snapshot'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
  /v1/sessions/{id}/truth:
    get:
      summary: Get the seed, the spread and the lies of a closed session
      operationId: get_truth
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SessionTruth'
          description: OK
        '401':
          $ref: '#/components/responses/Problem'
        '403':
          $ref: '#/components/responses/Problem'
        '404':
          $ref: '#/components/responses/Problem'
        '409':
          $ref: '#/components/responses/Problem'
        '413':
          $ref: '#/components/responses/Problem'
        '422':
          $ref: '#/components/responses/Problem'
        '429':
          $ref: '#/components/responses/Problem'
        '503':
          $ref: '#/components/responses/Problem'
      tags:
      - sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
components:
  schemas:
    AdvisedQuestion:
      type: object
      description: A question that is worth asking.
      required:
      - type
      - node
      - reason
      - information
      properties:
        type:
          $ref: '#/components/schemas/QuestionType'
          description: What to ask.
        node:
          type: string
          description: Whom to ask.
        label:
          type:
          - string
          - 'null'
          description: The name that the graph's file gave the node, if it differs from the id.
        reason:
          type: string
          description: Why, in a sentence.
        information:
          type: number
          format: double
          description: What the answer is expected to tell of the source, in bits.
    All:
      type: string
      description: The word `"all"`, where a count or a list may stand instead.
      enum:
      - all
    AnswerId:
      oneOf:
      - type: string
        format: uuid
        description: In an investigation.
      - type: integer
        description: In a session.
        minimum: 0
      description: An answer's id in an investigation, or its position from 0 in a session's transcript.
    AnswerMode:
      type: string
      description: Whether a node draws each answer afresh, or repeats its first one as people do.
      enum:
      - independent
      - persistent
    Answers:
      type: object
      description: What one node said to a repeated question.
      required:
      - answers
      - spent
      - remaining
      properties:
        answers:
          type: array
          items:
            $ref: '#/components/schemas/Said'
          description: One for each time that it was asked.
        spent:
          type: integer
          format: int64
          description: Of the session's budget, these questions included.
          minimum: 0
        remaining:
          type: integer
          format: int64
          description: What is left of the budget.
          minimum: 0
      example:
        answers:
        - false
        - true
        spent: 2
        remaining: 198
    Assumptions:
      type: object
      description: What a strategy believes. For each field that is left out, it knows the truth.
      properties:
        spread:
          oneOf:
          - $ref: '#/components/schemas/SpreadModel'
            description: It may be `auto`, and numbers that are left out are inferred.
          - type: 'null'
          default: null
        identity_truth:
          oneOf:
          - $ref: '#/components/schemas/Truthfulness'
            description: It may be `"unknown"`.
          - type: 'null'
          default: null
        direction_truth:
          oneOf:
          - $ref: '#/components/schemas/Truthfulness'
            description: It may be `"unknown"`.
          - type: 'null'
          default: null
      additionalProperties: false
    Baseline:
      type: object
      description: A built-in strategy, at its defaults, on an entry's finished games.
      required:
      - strategy
      - games
      - detection_rate
      - difference
      - ci95
      properties:
        strategy:
          $ref: '#/components/schemas/StrategyName'
          description: Which strategy.
        games:
          type: integer
          format: int64
          description: 'The games compared: those that the entry has finished, and the strategy has played.'
          minimum: 0
        detection_rate:
          type: number
          format: double
          description: The share of those games that the strategy won.
        difference:
          type: number
          format: double
          description: The entry's detection rate on those games minus the strategy's.
        ci95:
          type: array
          items:
            type: number
            format: double
          description: The Bonett–Price interval of that paired difference.
          maxItems: 2
          minItems: 2
    BaselineResult:
      type: object
      description: How a built-in strategy did on one game.
      required:
      - strategy
      - correct
      properties:
        strategy:
          $ref: '#/components/schemas/StrategyName'
          description: Which strategy.
        correct:
          type: boolean
          description: Whether it found the source.
    Bound:
      type: object
      description: One formula's value.
      required:
      - statement
      - status
      properties:
        statement:
          type: string
          description: Where the paper states it.
          example: Proposition 2
        status:
          $ref: '#/components/schemas/BoundStatus'
          description: Whether the value says anything.
        value:
          type:
          - number
          - 'null'
          format: double
          description: Null where the formula is undefined.
        reason:
          type:
          - string
          - 'null'
          description: Why the bound is vacuous or undefined.
    BoundStatus:
      type: string
      description: A `vacuous` bound has a value but says nothing. An `undefined` one has no value.
      enum:
      - ok
      - vacuous
      - undefined
    Bounds:
      type: object
      description: The paper's bounds, with the values that they were computed for.
      required:
      - degree
      - budget
      - identity_truth
      - direction_truth
      - delta
      - sb_q
      - id_q
      - warnings
      properties:
        degree:
          type: integer
          format: int32
          description: The tree's degree.
          minimum: 0
        budget:
          type: integer
          format: int64
          description: The number of questions.
          minimum: 0
        identity_truth:
          type: number
          format: double
          description: The chance of a true identity answer.
        direction_truth:
          type: number
          format: double
          description: The chance of a true direction answer.
        delta:
          type: number
          format: double
          description: The failure probability that the theorems allow.
        sb_q:
          $ref: '#/components/schemas/StrategyBounds'
          description: 'Simple batch querying: Proposition 2 and Theorem 1.'
        id_q:
          $ref: '#/components/schemas/StrategyBounds'
          description: 'Interactive querying with direction: Proposition 3 and Theorem 2.'
        warnings:
          type: array
          items:
            type: string
          description: Where a printed guarantee or number is known not to hold.
    BudgetInterval:
      type: object
      description: The budgets whose 95% interval for the detection rate holds the target.
      required:
      - low
      properties:
        low:
          type: integer
          format: int64
          description: Smaller budgets were measured to fall short.
          minimum: 0
        high:
          type:
          - integer
          - 'null'
          format: int64
          description: This budget was measured to suffice. Null if the trials are too few to be sure of any.
          minimum: 0
    Budgets:
      oneOf:
      - type: integer
        format: int64
        minimum: 0
      - type: array
        items:
          type: integer
          format: int64
          minimum: 0
      description: A number of questions, or a list of them.
    Caller:
      type: object
      description: Who the server takes the caller for.
      required:
      - id
      - role
      - limited
      properties:
        id:
          type: string
          description: The key's id, or `local` for a caller without a key.
        name:
          type:
          - string
          - 'null'
          description: The key's name.
        role:
          $ref: '#/components/schemas/Role'
          description: What the caller may reach.
        limited:
          type: boolean
          description: Whether rate limits and quotas apply.
    CaseExport:
      type: object
      description: A whole case.
      required:
      - format
      - version
      - settings
      - people
      - contacts
      - directed
      - answers
      - left_out
      - notes
      properties:
        format:
          type: string
          description: Always `whotold-case`.
        version:
          type: integer
          format: int64
          description: The version of this layout, which is 1.
          minimum: 0
        settings:
          type: object
          description: What is assumed, as in the investigation.
        people:
          type: array
          items:
            $ref: '#/components/schemas/ExportedPerson'
          description: Everyone, listed or not.
        contacts:
          type: array
          items:
            type: array
            items:
              type:
              - number
              - 'null'
              format: double
          description: 'Each contact: the positions of its ends in `people`, from 0, and its weight or null.'
        directed:
          type: boolean
          description: Whether each contact leads from its first end to its second.
        answers:
          type: array
          items:
            $ref: '#/components/schemas/NewAnswer'
          description: Oldest first.
        left_out:
          type: integer
          format: int64
          description: How many people of a large graph the case did not keep.
          minimum: 0
        notes:
          type: array
          items:
            type: string
          description: What to keep in mind about where the record came from.
        import:
          oneOf:
          - $ref: '#/components/schemas/CaseReport'
            description: How the first files were read, if the case came from files.
          - type: 'null'
    CaseForm:
      type: object
      description: A line list with its other files, or a saved case.
      properties:
        people:
          type: string
          format: binary
          description: 'The line list, with a row for each person: CSV, xlsx or JSON records.'
        contacts:
          type: string
          format: binary
          description: The contacts, as a table or in any graph format.
        answers:
          type: string
          format: binary
          description: What people said.
        case:
          type: string
          format: binary
          description: An export, in place of all other files.
        file:
          type: string
          format: binary
          description: Any of those files, whose part is then detected. It may be repeated.
        settings:
          $ref: '#/components/schemas/CaseFormSettings'
    CaseFormSettings:
      description: 'One JSON object: how to read the files, and what to assume.'
      type: object
      required: []
      properties:
        name:
          type:
          - string
          - 'null'
          description: The new name.
        identity_truth:
          oneOf:
          - $ref: '#/components/schemas/Truthfulness'
            description: The chance that "Are you the source?" is answered truthfully.
          - type: 'null'
        direction_truth:
          oneOf:
          - $ref: '#/components/schemas/Truthfulness'
            description: The chance that "Who told you?" is answered truthfully.
          - type: 'null'
        answer_mode:
          oneOf:
          - $ref: '#/components/schemas/AnswerMode'
            description: Whether a node that is asked again answers afresh, or repeats itself.
          - type: 'null'
        suspects:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/NodeId'
          description: The only nodes that can be the source. Null makes everyone a suspect again.
        spread:
          oneOf:
          - $ref: '#/components/schemas/SpreadModel'
            description: How the rumor spreads. It replaces the whole of the earlier `spread`.
          - type: 'null'
        others:
          oneOf:
          - $ref: '#/components/schemas/Others'
            description: |-
              What to assume of contacts who are not in the line list. By default they are healthy if the
              list has only cases, and unknown if it lists healthy people too.
          - type: 'null'
          default: null
        observed_at:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When the states held. Null stands for the latest time on record.
          - type: 'null'
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: The standard deviation of a truthful time, in days for dates. Null leaves it to the record.
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a time is truthful.
        state_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that "Have you heard?" is answered truthfully.
        add_tellers:
          type:
          - boolean
          - 'null'
          description: Whether a teller who is not a contact becomes one.
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: The seed of the sampler.
          minimum: 0
        people:
          $ref: '#/components/schemas/FileOptions'
          description: How to read the line list.
          default:
            roles: {}
            header: null
            separator: null
            encoding: null
            sheet: null
            member: null
            keep: null
            hidden: null
            format: null
            weight: null
            directed: null
            relation: null
            split: null
            comments: null
            na: null
            links: null
            ids: null
        contacts:
          $ref: '#/components/schemas/FileOptions'
          description: How to read the contacts.
          default:
            roles: {}
            header: null
            separator: null
            encoding: null
            sheet: null
            member: null
            keep: null
            hidden: null
            format: null
            weight: null
            directed: null
            relation: null
            split: null
            comments: null
            na: null
            links: null
            ids: null
        answers:
          $ref: '#/components/schemas/FileOptions'
          description: How to read the answers.
          default:
            roles: {}
            header: null
            separator: null
            encoding: null
            sheet: null
            member: null
            keep: null
            hidden: null
            format: null
            weight: null
            directed: null
            relation: null
            split: null
            comments: null
            na: null
            links: null
            ids: null
        statuses:
          type: object
          description: The state that a status word stands for. The empty word is a blank cell.
          default: {}
          additionalProperties:
            $ref: '#/components/schemas/PersonState'
          propertyNames:
            type: string
        frequencies:
          type: object
          description: The weight that a word such as `daily` stands for.
          default: {}
          additionalProperties:
            type: number
            format: double
          propertyNames:
            type: string
        names:
          type: object
          description: Whom a spelling stands for. This confirms or refuses a match.
          default: {}
          additionalProperties:
            $ref: '#/components/schemas/NameMeaning'
          propertyNames:
            type: string
        groups:
          type: object
          description: Columns of the line list whose equal values put people in contact, such as a household.
          default: {}
          additionalProperties:
            $ref: '#/components/schemas/GroupOptions'
          propertyNames:
            type: string
        date_order:
          oneOf:
          - $ref: '#/components/schemas/DateOrder'
            description: The order of the numbers in dates such as `03/11/2026`.
          - type: 'null'
          default: null
        year:
          type:
          - integer
          - 'null'
          format: int32
          description: The year of the first date, where dates have none.
          default: null
    CaseOptions:
      type: object
      description: How to read the files of a case.
      properties:
        people:
          $ref: '#/components/schemas/FileOptions'
          description: How to read the line list.
          default:
            roles: {}
            header: null
            separator: null
            encoding: null
            sheet: null
            member: null
            keep: null
            hidden: null
            format: null
            weight: null
            directed: null
            relation: null
            split: null
            comments: null
            na: null
            links: null
            ids: null
        contacts:
          $ref: '#/components/schemas/FileOptions'
          description: How to read the contacts.
          default:
            roles: {}
            header: null
            separator: null
            encoding: null
            sheet: null
            member: null
            keep: null
            hidden: null
            format: null
            weight: null
            directed: null
            relation: null
            split: null
            comments: null
            na: null
            links: null
            ids: null
        answers:
          $ref: '#/components/schemas/FileOptions'
          description: How to read the answers.
          default:
            roles: {}
            header: null
            separator: null
            encoding: null
            sheet: null
            member: null
            keep: null
            hidden: null
            format: null
            weight: null
            directed: null
            relation: null
            split: null
            comments: null
            na: null
            links: null
            ids: null
        statuses:
          type: object
          description: The state that a status word stands for. The empty word is a blank cell.
          default: {}
          additionalProperties:
            $ref: '#/components/schemas/PersonState'
          propertyNames:
            type: string
        frequencies:
          type: object
          description: The weight that a word such as `daily` stands for.
          default: {}
          additionalProperties:
            type: number
            format: double
          propertyNames:
            type: string
        names:
          type: object
          description: Whom a spelling stands for. This confirms or refuses a match.
          default: {}
          additionalProperties:
            $ref: '#/components/schemas/NameMeaning'
          propertyNames:
            type: string
        groups:
          type: object
          description: Columns of the line list whose equal values put people in contact, such as a household.
          default: {}
          additionalProperties:
            $ref: '#/components/schemas/GroupOptions'
          propertyNames:
            type: string
        date_order:
          oneOf:
          - $ref: '#/components/schemas/DateOrder'
            description: The order of the numbers in dates such as `03/11/2026`.
          - type: 'null'
          default: null
        year:
          type:
          - integer
          - 'null'
          format: int32
          description: The year of the first date, where dates have none.
          default: null
        others:
          oneOf:
          - $ref: '#/components/schemas/Others'
            description: |-
              What to assume of contacts who are not in the line list. By default they are healthy if the
              list has only cases, and unknown if it lists healthy people too.
          - type: 'null'
          default: null
      additionalProperties: false
    CasePreview:
      description: What files would become. Nothing is stored.
      type: object
      required:
      - name
      - identity_truth
      - direction_truth
      - answer_mode
      - infected
      - cases_only
      - warnings
      - graph
      - answers
      - first_people
      - first_answers
      properties:
        name:
          type:
          - string
          - 'null'
          description: Shown in listings and in the report.
          default: null
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Are you the source?" is answered truthfully.
          default: 1.0
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Who told you?" is answered truthfully.
          default: 0.8
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          description: Whether a node that is asked again answers afresh, or repeats itself.
          default: persistent
        suspects:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The only nodes that can be the source; null if anyone who may have heard can.
          default: null
        spread:
          $ref: '#/components/schemas/SpreadModel'
          description: How the rumor spreads.
          default:
            model: si
        others:
          $ref: '#/components/schemas/Others'
          description: The state of everyone who is not listed.
          default: healthy
        observed_at:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When the states held, if that was given. `clock` has the time that is used.
          - type: 'null'
          default: null
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: The standard deviation of a truthful time, if that was given. `clock` has the one used.
          default: null
        time_truth:
          type: number
          format: double
          description: The chance that a time is truthful.
          default: 1.0
        state_truth:
          type: number
          format: double
          description: The chance that "Have you heard?" is answered truthfully.
          default: 1.0
        add_tellers:
          type: boolean
          description: Whether a teller who is not a contact becomes one. Otherwise such an answer is refused.
          default: false
        seed:
          type: integer
          format: int64
          description: The seed of the sampler.
          default: 0
          minimum: 0
        infected:
          type: integer
          format: int64
          description: How many people are known to have heard.
          minimum: 0
        cases_only:
          type: boolean
          description: Whether everyone in the snapshot has heard, and none of them has a healthy neighbour.
        warnings:
          type: array
          items:
            type: string
          description: What to keep in mind about it, in sentences.
        size:
          oneOf:
          - $ref: '#/components/schemas/CaseSize'
            description: Null for an investigation that release 0.1 stored, until it is changed.
          - type: 'null'
        clock:
          oneOf:
          - $ref: '#/components/schemas/InvestigationClock'
            description: Null where the record has no time.
          - type: 'null'
        graph:
          oneOf:
          - $ref: '#/components/schemas/GraphSpec'
            description: |-
              The graph that it was started on; null if it was started from files. The investigation has
              a copy of its own, so added contacts do not show here.
          - type: 'null'
        answers:
          type: integer
          description: How many answers it would have.
          minimum: 0
        first_people:
          type: array
          items:
            $ref: '#/components/schemas/ListedPerson'
          description: Its first 100 people.
        first_answers:
          type: array
          items:
            $ref: '#/components/schemas/RecordedAnswer'
          description: Its first 100 answers. Their ids stand for nothing.
        import:
          oneOf:
          - $ref: '#/components/schemas/CaseReport'
            description: How the files were read; null for a saved case that did not come from files.
          - type: 'null'
    CaseReport:
      type: object
      description: |-
        What was read from the files of a case, and what was assumed. A list of names has at most 1,000
        entries; a warning then gives the full count.
      required:
      - files
      - statuses
      - matches
      - without_contacts
      - added_contacts
      - added_people
      - frequency_weights
      - groups
      - suggested_groups
      - warnings
      properties:
        files:
          type: array
          items:
            $ref: '#/components/schemas/FileReport'
          description: Each file and its columns.
        statuses:
          type: array
          items:
            $ref: '#/components/schemas/StatusReport'
          description: Each word in the column of statuses, the commonest first.
        dates:
          oneOf:
          - $ref: '#/components/schemas/DateReport'
            description: How dates such as `03/11/2026` were read; null if there are none.
          - type: 'null'
        matches:
          type: array
          items:
            $ref: '#/components/schemas/NameMatch'
          description: The spellings that were taken for someone who is called otherwise.
        without_contacts:
          type: array
          items:
            type: string
          description: The people who have heard it and have no contact. They are kept.
        added_contacts:
          type: array
          items:
            type: array
            items:
              type: string
          description: Each teller and listener who were not in contact by the other files, and now are.
        added_people:
          type: array
          items:
            type: string
          description: The people who are not in the line list, but tell or answer. Their state is unknown.
        others:
          oneOf:
          - $ref: '#/components/schemas/OthersReport'
            description: What was assumed of the other people who are not in the line list.
          - type: 'null'
        frequency_weights:
          type: object
          description: The weight, in contacts a week, that each word such as `daily` became.
          additionalProperties:
            type: number
            format: double
          propertyNames:
            type: string
        groups:
          type: array
          items:
            $ref: '#/components/schemas/GroupReport'
          description: The columns of groups that became contacts.
        suggested_groups:
          type: array
          items:
            type: string
          description: Columns of the line list that were not used, and could be groups.
        warnings:
          type: array
          items:
            type: string
          description: A sentence for each other thing that a user may not expect.
    CaseSize:
      type: object
      description: How large an investigation's record is.
      required:
      - people
      - contacts
      - unknown
      - dated
      - weighted
      - directed
      properties:
        people:
          type: integer
          format: int64
          description: Everyone in its graph, listed or not.
          minimum: 0
        contacts:
          type: integer
          format: int64
          description: The pairs who are in contact.
          minimum: 0
        unknown:
          type: integer
          format: int64
          description: The people whose state is unknown.
          minimum: 0
        dated:
          type: integer
          format: int64
          description: The people who are listed with a time.
          minimum: 0
        weighted:
          type: boolean
          description: Whether the contacts have weights, which count under `spread.weights`.
        directed:
          type: boolean
          description: Whether they have directions, which count under `spread.directed`.
    Challenge:
      description: Fixed rules under which each entry plays its own hidden games.
      type: object
      required:
      - graph
      - spread
      - infected
      - budget
      - identity_truth
      - direction_truth
      - answer_mode
      - id
      - name
      - games
      - assist
      - entries
      - withdrawn
      - created_at
      properties:
        graph:
          $ref: '#/components/schemas/GraphSpec'
          description: The network on which the rumor spreads.
        spread:
          $ref: '#/components/schemas/SpreadModel'
          description: How the rumor spreads.
        infected:
          $ref: '#/components/schemas/Infected'
          description: |-
            How many nodes the rumor reaches. With `spread.duration` a session gives the number that it
            did reach.
        budget:
          type: integer
          format: int64
          description: How many questions may be asked.
          minimum: 0
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Are you the source?" is answered truthfully.
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Who told you?" is answered truthfully.
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          description: Whether a node that is asked again answers afresh, or repeats itself.
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
          minimum: 0
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
          maximum: 1
          minimum: 0
        id:
          type: string
          format: uuid
          description: The challenge's id.
        name:
          type: string
          description: Shown on the leaderboard.
        games:
          type: integer
          format: int64
          description: How many games each entry plays.
          minimum: 0
        assist:
          type: boolean
          description: Whether `estimates`, `posterior` and `advice` may be used in the games.
        entries:
          type: integer
          format: int64
          description: How many entries there are.
          minimum: 0
        withdrawn:
          type: boolean
          description: |-
            Whether the owner of its graph has unshared or deleted that. It then takes no more
            entries, and only their players can read its games.
        created_at:
          type: string
          format: date-time
          description: When it was made.
    ChallengeSeat:
      type: object
      description: A session's place in a challenge.
      required:
      - id
      - entry
      - assist
      properties:
        id:
          type: string
          format: uuid
          description: The challenge's id.
        entry:
          type: string
          format: uuid
          description: The entry's id.
        assist:
          type: boolean
          description: Whether `estimates`, `posterior` and `advice` may be used.
    ChangedPeople:
      type: object
      description: The people that one request added or changed, as a page.
      required:
      - items
      - warnings
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/ListedPerson'
          description: In the request's order.
        next:
          type:
          - string
          - 'null'
          description: Always null.
        warnings:
          type: array
          items:
            type: string
          description: Who is new to the case, and whom they look like.
    Clarity:
      type: string
      description: |-
        `clear`: the leader has at least 90%. `leading`: at least 25%, and twice the runner-up's
        chance. `undecided`: the record cannot tell the suspects apart.
      enum:
      - clear
      - leading
      - undecided
    Code:
      type: string
      description: The stable, machine-readable cause of an error.
      enum:
      - malformed_request
      - malformed_json
      - unauthorized
      - forbidden
      - assist_disabled
      - not_found
      - method_not_allowed
      - request_timeout
      - budget_exhausted
      - session_closed
      - session_open
      - job_finished
      - in_use
      - contradictory_answers
      - limit_exceeded
      - invalid_value
      - unknown_field
      - unknown_node
      - healthy_node
      - component_too_small
      - spread_died_out
      - disconnected_infected
      - unreadable_file
      - ambiguous_file
      - idempotency_key_reused
      - rate_limited
      - quota_exceeded
      - internal
      - stopped
      - busy
      - storage_unavailable
    ColumnReport:
      type: object
      description: One column of a file.
      required:
      - name
      - role
      - samples
      properties:
        name:
          type: string
          description: Its heading, or else its position from 1, as the option `roles` takes it.
        role:
          $ref: '#/components/schemas/ColumnRole'
          description: What it was used for; `none` if it was not used.
        samples:
          type: array
          items:
            type: string
          description: Its first few different values.
    ColumnRole:
      type: string
      description: What a column is used for.
      enum:
      - id
      - name
      - first_name
      - last_name
      - status
      - time
      - time_of_day
      - teller
      - confession
      - contact
      - group
      - outbreak
      - question
      - answer
      - from
      - to
      - weight
      - detail
      - none
    CorrectedAnswer:
      description: An answer that was replaced.
      type: object
      required:
      - id
      - type
      - node
      - answer
      properties:
        id:
          type: string
          format: uuid
          description: The id by which it is corrected or deleted.
        type:
          $ref: '#/components/schemas/QuestionType'
          description: What was asked.
        node:
          type: string
          description: Who was asked.
        answer:
          oneOf:
          - $ref: '#/components/schemas/GivenAnswer'
            description: Null where the person would not or could not say.
          - type: 'null'
        set_aside:
          type:
          - string
          - 'null'
          description: Why the answer does not count at present. It counts again once that reason is gone.
        warnings:
          type: array
          items:
            type: string
          description: The people and contacts that were added for it, if there are any.
    DateOrder:
      type: string
      description: The order of the numbers in a date such as `03/11/26`.
      enum:
      - day_first
      - month_first
      - year_first
    DateReport:
      type: object
      description: How dates whose numbers could be in two orders were read.
      required:
      - order
      - reason
      properties:
        order:
          $ref: '#/components/schemas/DateOrder'
          description: The order.
        reason:
          type: string
          description: A sentence that says what settled it.
    Delay:
      type: object
      description: |-
        The Gamma distribution of the time from hearing to telling, which epidemiologists call the
        generation or serial interval.
      properties:
        mean:
          type:
          - number
          - 'null'
          format: double
          description: Left out, it is inferred where the record has times, and is 1 otherwise.
          default: null
        sd:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The standard deviation. Left out, it is inferred where the record has times, and equals
            the mean otherwise.
          default: null
      additionalProperties: false
    Difference:
      type: object
      description: A row's detection rate minus the baseline row's, on the kept trials that both played.
      required:
      - detection_rate
      - ci95
      - trials
      properties:
        detection_rate:
          type: number
          format: double
          description: The difference.
        ci95:
          type: array
          items:
            type: number
            format: double
          description: Its 95% interval, after Bonett and Price.
          maxItems: 2
          minItems: 2
        trials:
          type: integer
          format: int64
          description: How many trials it rests on.
          minimum: 0
    Entry:
      description: One player's attempt at a challenge.
      type: object
      required:
      - id
      - challenge
      - name
      - created_at
      - sessions
      - games
      properties:
        id:
          type: string
          format: uuid
          description: The entry's id.
        challenge:
          type: string
          format: uuid
          description: The challenge's id.
        name:
          type: string
          description: Shown on the leaderboard.
        created_at:
          type: string
          format: date-time
          description: When it was made.
        sessions:
          type: array
          items:
            type: string
            format: uuid
          description: The ids of the entry's games. Play each as any session.
        games:
          type: array
          items:
            $ref: '#/components/schemas/EntryGame'
          description: The same games, and how they stand.
    EntryGame:
      type: object
      description: How one game of an entry stands.
      required:
      - session
      - status
      - spent
      - baselines
      properties:
        session:
          type: string
          format: uuid
          description: The session's id.
        status:
          $ref: '#/components/schemas/SessionStatus'
          description: Whether it still waits for its guess.
        spent:
          type: integer
          format: int64
          description: How many questions were asked.
          minimum: 0
        correct:
          type:
          - boolean
          - 'null'
          description: Null while the game is open.
        baselines:
          type: array
          items:
            $ref: '#/components/schemas/BaselineResult'
          description: How the built-in strategies did on this game. Empty while it is open.
    EntrySummary:
      type: object
      description: An entry without its games.
      required:
      - id
      - challenge
      - name
      - created_at
      properties:
        id:
          type: string
          format: uuid
          description: The entry's id.
        challenge:
          type: string
          format: uuid
          description: The challenge's id.
        name:
          type: string
          description: Shown on the leaderboard.
        created_at:
          type: string
          format: date-time
          description: When it was made.
    EvidenceSteps:
      type: object
      description: A suspect's chance as the evidence is added, kind by kind. The last step is the posterior.
      properties:
        contacts:
          type:
          - number
          - 'null'
          format: double
          description: From the states and the contacts alone.
        times:
          type:
          - number
          - 'null'
          format: double
          description: With the times too; null if there are none.
        answers:
          type:
          - number
          - 'null'
          format: double
          description: With what people said too; null if nobody has said anything else.
    Exchange:
      type: object
      description: A question and its answer.
      required:
      - type
      - node
      - answer
      properties:
        type:
          $ref: '#/components/schemas/QuestionType'
          description: What was asked.
        node:
          type: string
          description: Who was asked.
        answer:
          oneOf:
          - $ref: '#/components/schemas/Said'
            description: Null where a person would not or could not say, which a simulated node never does.
          - type: 'null'
    ExportedPerson:
      type: object
      description: A person in an export.
      required:
      - id
      properties:
        id:
          type: string
          description: Their id.
        label:
          type:
          - string
          - 'null'
          description: Their name, if it differs from the id.
        state:
          oneOf:
          - $ref: '#/components/schemas/PersonState'
            description: Left out for someone who is not listed, and so has the state `others`.
          - type: 'null'
        time:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When they heard.
          - type: 'null'
        untraced:
          type:
          - integer
          - 'null'
          format: int32
          description: How many of their contacts the case did not keep.
          minimum: 0
      additionalProperties: false
    FileKind:
      type: string
      description: One of the three files of a case.
      enum:
      - people
      - contacts
      - answers
    FileOptions:
      type: object
      description: How to read one file.
      properties:
        roles:
          type: object
          description: The role of any column, by its heading or its position from 1. The others are detected.
          default: {}
          additionalProperties:
            $ref: '#/components/schemas/ColumnRole'
          propertyNames:
            type: string
        header:
          type:
          - boolean
          - 'null'
          description: Whether the first row names the columns.
          default: null
        separator:
          type:
          - string
          - 'null'
          description: '`comma`, `semicolon`, `tab`, `pipe`, `space`, or one punctuation character.'
          default: null
        encoding:
          type:
          - string
          - 'null'
          description: The text encoding, such as `utf-8` or `windows-1252`.
          default: null
        sheet:
          type:
          - string
          - 'null'
          description: |-
            The sheet of a workbook: its name, or its position from 1. With no file of their own, the
            contacts and the answers are sought in the line list's workbook, unless this is `none`.
          default: null
        member:
          type:
          - string
          - 'null'
          description: The file to read from a zip or tar archive.
          default: null
        keep:
          type:
          - string
          - 'null'
          description: Reads only the rows that pass a test, such as `outbreak=A` or `distance<=2`.
          default: null
        hidden:
          oneOf:
          - $ref: '#/components/schemas/HiddenRows'
            description: Whether rows that are hidden, or marked as deleted, are left out.
          - type: 'null'
          default: null
        format:
          oneOf:
          - $ref: '#/components/schemas/Format'
            description: 'For contacts: the format.'
          - type: 'null'
          default: null
        weight:
          type:
          - string
          - 'null'
          description: 'For contacts: a column or attribute of weights, `count` or `none`.'
          default: null
        directed:
          type:
          - boolean
          - 'null'
          description: 'For contacts: whether each leads only from its first end to its second.'
          default: null
        relation:
          type:
          - string
          - 'null'
          description: 'For contacts: the one relation to read from a Pajek, DL or SIF file.'
          default: null
        split:
          type:
          - string
          - 'null'
          description: 'For contacts: what separates several names in one cell, or `none`.'
          default: null
        comments:
          type:
          - boolean
          - 'null'
          description: 'For contacts: whether lines that start with `#` or `%` are comments.'
          default: null
        na:
          oneOf:
          - $ref: '#/components/schemas/NaMeaning'
            description: 'For contacts: whether `NA` and the like are missing values or names.'
          - type: 'null'
          default: null
        links:
          oneOf:
          - $ref: '#/components/schemas/LinkEnds'
            description: 'For contacts: whether the numbers in JSON links are ids or positions.'
          - type: 'null'
          default: null
        ids:
          oneOf:
          - $ref: '#/components/schemas/IdSource'
            description: 'For contacts: whether labels become ids.'
          - type: 'null'
          default: null
      additionalProperties: false
    FileReport:
      type: object
      description: What was detected in one file.
      required:
      - file
      - rows
      - columns
      - roles
      properties:
        file:
          $ref: '#/components/schemas/FileKind'
          description: Which of the three it is.
        name:
          type:
          - string
          - 'null'
          description: Its name.
        format:
          oneOf:
          - $ref: '#/components/schemas/Format'
            description: For contacts, the graph's format.
          - type: 'null'
        sheet:
          type:
          - string
          - 'null'
          description: The sheet that was read from a workbook.
        encoding:
          type:
          - string
          - 'null'
          description: The text encoding.
        separator:
          type:
          - string
          - 'null'
          description: What separates its cells.
        header:
          type:
          - boolean
          - 'null'
          description: Whether a row was taken for the names of its columns.
        rows:
          type: integer
          format: int64
          description: The rows that were read.
          minimum: 0
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReport'
          description: Its first 200 columns. Empty for contacts that are no table.
        roles:
          type: array
          items:
            $ref: '#/components/schemas/ColumnRole'
          description: The roles that its columns can be given.
    Finding:
      type: object
      description: The result of an investigation in plain words.
      required:
      - clarity
      - summary
      - caution
      - suspects
      - doubts
      - caveats
      - assumptions
      - inferred
      properties:
        clarity:
          $ref: '#/components/schemas/Clarity'
          description: How clearly anyone leads.
        summary:
          type: string
          description: The result in a few sentences.
        caution:
          type: string
          description: What a ranking is not. Show it wherever you show the names.
        suspects:
          type: array
          items:
            $ref: '#/components/schemas/Suspect'
          description: The leading suspects, the likeliest first.
        doubts:
          type: array
          items:
            type: string
          description: The answers and times that are more likely untrue than true.
        caveats:
          type: array
          items:
            type: string
          description: Why the probabilities may be off in this case.
        assumptions:
          type: array
          items:
            type: string
          description: What was assumed.
        inferred:
          type: array
          items:
            type: string
          description: What the record tells of the spread itself.
    Forecast:
      type: object
      description: About how long a job or a plan would take.
      required:
      - seconds
      - cpu_seconds
      - threads
      properties:
        seconds:
          type: number
          format: double
          description: The time from start to end, if no other job shares the workers.
        cpu_seconds:
          type: number
          format: double
          description: The processor time of all its trials.
        threads:
          type: integer
          format: int64
          description: The job threads of the workers that are running now.
          minimum: 0
    Format:
      type: string
      description: A graph file format.
      enum:
      - edge_list
      - csv
      - adjacency_matrix
      - adjacency_list
      - matrix_market
      - pajek
      - gml
      - graphml
      - gexf
      - node_link
      - cytoscape
      - dot
      - xlsx
      - sif
      - dl
      - gdf
      - kumu
    GivenAnswer:
      oneOf:
      - type: boolean
        description: Yes or no.
      - type: string
        description: An id or a date.
      - type: number
        format: double
        description: A time, or an id of digits.
      - $ref: '#/components/schemas/OtherTeller'
        description: A teller who is not one known person.
      description: |-
        True or false to `identity` and `state`; a time to `time`; and to `direction` a person's id,
        `{"kind": "nobody"}`, `{"kind": "outsider"}` or `{"kind": "one_of", "nodes": [ids]}`.
    GraphChanges:
      type: object
      description: The fields to change. The others stay.
      properties:
        name:
          type:
          - string
          - 'null'
          description: The new name.
        shared:
          type:
          - boolean
          - 'null'
          description: Whether every member may read and use the graph. Unsharing withdraws their challenges on it.
      additionalProperties: false
      example:
        shared: true
    GraphOrigin:
      type: object
      description: Where a graph came from.
      required:
      - kind
      properties:
        kind:
          type: string
          description: '`generated`, `edges`, `copy` or `import`.'
        graph:
          oneOf:
          - $ref: '#/components/schemas/GraphSpec'
            description: The description that was generated or copied.
          - type: 'null'
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: The seed of a random graph.
          minimum: 0
        filename:
          type:
          - string
          - 'null'
    GraphSpec:
      oneOf:
      - type: object
        description: The infinite tree in which every node has `degree` neighbours.
        required:
        - kind
        properties:
          degree:
            type: integer
            format: int32
            description: The neighbours of each node.
            default: 3
            minimum: 2
          kind:
            type: string
            enum:
            - regular_tree
      - type: object
        description: Every pair of nodes is an edge with the same probability.
        required:
        - kind
        properties:
          nodes:
            type: integer
            format: int64
            description: The number of nodes.
            default: 2000
            minimum: 1
          mean_degree:
            type: number
            format: double
            description: The expected number of neighbours.
            default: 4.0
            minimum: 0
          kind:
            type: string
            enum:
            - erdos_renyi
      - type: object
        description: Preferential attachment. A fractional `edges_per_node` is met on average.
        required:
        - kind
        properties:
          nodes:
            type: integer
            format: int64
            description: The number of nodes.
            default: 2000
            minimum: 1
          edges_per_node:
            type: number
            format: double
            description: The edges that each new node brings.
            default: 1.5
            minimum: 1
          kind:
            type: string
            enum:
            - scale_free
      - type: object
        description: A ring of even `degree` whose edges are rewired with probability `rewire`.
        required:
        - kind
        properties:
          nodes:
            type: integer
            format: int64
            description: The number of nodes.
            default: 2000
            minimum: 3
          degree:
            type: integer
            format: int32
            description: The neighbours of each node before rewiring.
            default: 4
            minimum: 2
          rewire:
            type: number
            format: double
            description: The chance that an edge is rewired.
            default: 0.1
            maximum: 1
            minimum: 0
          kind:
            type: string
            enum:
            - small_world
      - type: object
        description: A rectangular lattice. The node in row r and column c has the id r × columns + c.
        required:
        - kind
        properties:
          rows:
            type: integer
            format: int64
            description: The number of rows.
            default: 50
            minimum: 1
          columns:
            type: integer
            format: int64
            description: The number of columns.
            default: 50
            minimum: 1
          kind:
            type: string
            enum:
            - grid
      - type: object
        description: Your own edges, each a pair of node ids and perhaps a weight.
        required:
        - edges
        - kind
        properties:
          edges:
            type: array
            items:
              $ref: '#/components/schemas/InlineEdge'
            description: Records of the same edge are merged, and their weights are added up.
            minItems: 1
          directed:
            type: boolean
            description: Whether each edge leads from its first node to its second.
            default: false
          kind:
            type: string
            enum:
            - edges
      - type: object
        description: A graph from `POST /v1/graphs` or `POST /v1/graphs/import`.
        required:
        - id
        - kind
        properties:
          id:
            type: string
            format: uuid
            description: The id that the server gave it.
          kind:
            type: string
            enum:
            - stored
      description: 'A graph: a family with its parameters, a list of edges, or a stored graph.'
      example:
        kind: erdos_renyi
        nodes: 2000
        mean_degree: 4
    GroupOptions:
      type: object
      description: How a column of groups becomes contacts.
      properties:
        weight:
          type:
          - number
          - 'null'
          format: double
          description: The weight of each contact within a group.
          default: null
        except:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The values that stand for no group. By default that is `0`, if it is the commonest value.
          default: null
      additionalProperties: false
    GroupReport:
      type: object
      description: A column of groups that became contacts.
      required:
      - column
      - groups
      - contacts
      - except
      properties:
        column:
          type: string
          description: The column.
        groups:
          type: integer
          format: int64
          description: The groups of two or more.
          minimum: 0
        contacts:
          type: integer
          format: int64
          description: The pairs within them.
          minimum: 0
        except:
          type: array
          items:
            type: string
          description: The values that were taken for no group.
    Guess:
      type: object
      description: The guess that closes a session.
      required:
      - node
      properties:
        node:
          $ref: '#/components/schemas/NodeId'
          description: The infected node that you name as the source.
      additionalProperties: false
      example:
        node: '17'
    GuessResult:
      description: How a game ended, and what it cost.
      type: object
      required:
      - guess
      - correct
      - source
      - distance
      - spent
      properties:
        guess:
          type: string
          description: The node that was guessed.
        correct:
          type: boolean
          description: Whether that is the source.
        source:
          type: string
          description: The node that started the rumor.
        distance:
          type: integer
          format: int32
          description: Hops from the guess to the source, within the snapshot.
          minimum: 0
        spent:
          type: integer
          format: int64
          description: How many questions were asked.
          minimum: 0
    Health:
      type: object
      required:
      - status
      - version
      properties:
        status:
          type: string
          example: ok
        version:
          type: string
    HiddenRows:
      type: string
      description: What to do with rows and links that the file marks as hidden, skipped or deleted.
      enum:
      - skip
      - keep
    HiddenTruthfulness:
      oneOf:
      - type: object
        description: Beta(mean × concentration, (1 − mean) × concentration).
        required:
        - mean
        - concentration
        - kind
        properties:
          mean:
            type: number
            format: double
            description: The mean truthfulness.
          concentration:
            type: number
            format: double
            description: The larger it is, the more alike the nodes are.
          kind:
            type: string
            enum:
            - beta
      - type: object
        description: |-
          A node is a liar with probability `share`. Liars tell the truth with probability
          `liar`, the others with probability `honest`.
        required:
        - share
        - honest
        - liar
        - kind
        properties:
          share:
            type: number
            format: double
            description: The share of liars among the nodes.
          honest:
            type: number
            format: double
            description: The truthfulness of the others.
          liar:
            type: number
            format: double
            description: The truthfulness of a liar.
          kind:
            type: string
            enum:
            - liars
      - type: object
        description: 'For the identity question: the source and the others lie at different rates.'
        required:
        - source
        - others
        - kind
        properties:
          source:
            type: number
            format: double
            description: The chance that the source confesses.
          others:
            type: number
            format: double
            description: The chance that anyone else truthfully denies.
          kind:
            type: string
            enum:
            - by_role
      description: A distribution of truthfulness over the nodes.
    IdSource:
      type: string
      description: What becomes a node's id, where a file gives it both an id and a label.
      enum:
      - file
      - labels
    ImportReport:
      type: object
      description: What was detected in a file, and what was done to make it a simple graph.
      required:
      - format
      - encoding
      - columns
      - available_columns
      - sample_edges
      - edge_records
      - duplicates_merged
      - self_loops_dropped
      - directions_ignored
      - weights_ignored
      properties:
        format:
          $ref: '#/components/schemas/Format'
          description: The format that was read.
        compression:
          type:
          - string
          - 'null'
          description: The packing, outermost first, such as `gzip` or `zip+gzip`.
        member:
          type:
          - string
          - 'null'
          description: The file that was read from an archive.
        sheet:
          type:
          - string
          - 'null'
          description: The sheet that was read from a workbook.
        encoding:
          type: string
          description: The text encoding, such as `UTF-8` or `windows-1252`.
        separator:
          type:
          - string
          - 'null'
          description: 'A table''s separator: `comma`, `semicolon`, `tab`, `pipe`, `space` or the character itself.'
        header:
          type:
          - boolean
          - 'null'
          description: Whether a row of a table was taken for the names of its columns.
        columns:
          type: array
          items:
            type: string
          description: 'The columns that hold the edges'' ends: header names, or positions from 1. Empty for other formats.'
        available_columns:
          type: array
          items:
            type: string
          description: The table's first 200 columns, each as the `columns` option takes it.
        sample_edges:
          type: array
          items:
            type: array
            items:
              type: string
          description: The file's first few edges, each a pair of node ids.
        edge_records:
          type: integer
          format: int64
          description: The edges that the file lists, before any is merged or dropped.
          minimum: 0
        duplicates_merged:
          type: integer
          format: int64
          description: Records that repeated or reversed an earlier edge.
          minimum: 0
        self_loops_dropped:
          type: integer
          format: int64
          description: Records that joined a node to itself. The node is kept.
          minimum: 0
        directions_ignored:
          type: integer
          format: int64
          description: Records whose direction was dropped.
          minimum: 0
        weights_ignored:
          type: integer
          format: int64
          description: Records whose weight was dropped.
          minimum: 0
        weight:
          type:
          - string
          - 'null'
          description: The column or attribute that the weights came from, or `count`.
        frequency_weights:
          type: object
          description: The weight, in contacts a week, that each word such as `daily` became.
          additionalProperties:
            type: number
            format: double
          propertyNames:
            type: string
        unused_columns:
          type: array
          items:
            type: string
          description: The columns, or the attributes of edges, that were not used.
        relations:
          type: array
          items:
            type: string
          description: The relations that the file has, as the `relation` option takes them.
        records_filtered:
          type: integer
          format: int64
          description: Records that `keep` or `relation` left out. Their nodes are kept.
          minimum: 0
        records_hidden:
          type: integer
          format: int64
          description: Records that were left out as the file marks them hidden or skipped.
          minimum: 0
    Infected:
      oneOf:
      - type: integer
        format: int64
        description: So many nodes.
        minimum: 0
      - $ref: '#/components/schemas/All'
        description: The whole component.
      description: |-
        How many nodes the rumor reaches: a count, or `"all"` for the whole largest component
        (the source's component, where a source is given). A spread that can die out runs to its end
        under `"all"`, whatever its size.
    InfectedNodes:
      oneOf:
      - type: array
        items:
          $ref: '#/components/schemas/NodeId'
        description: These nodes.
      - $ref: '#/components/schemas/All'
        description: Every node.
      description: The infected nodes' ids, or `"all"` for every node of the graph.
    InferredNumber:
      type: object
      description: A median, and the central interval that holds 90% of the posterior.
      required:
      - median
      - low
      - high
      properties:
        median:
          type: number
          format: double
          description: The median.
        low:
          type: number
          format: double
          description: The 5th percentile.
        high:
          type: number
          format: double
          description: The 95th percentile.
    InferredSpread:
      type: object
      description: |-
        The model, and each number that the record tells of. Those are `rate`, `recovery`, `chance`,
        `variation`, `delay_mean`, `delay_sd`, `duration`, `identity_truth` and `direction_truth`;
        `infected`, how many have heard; and `introduced`, how many of them heard it from no contact.
      required:
      - model
      properties:
        model:
          $ref: '#/components/schemas/SpreadFamily'
          description: The family.
      additionalProperties:
        $ref: '#/components/schemas/InferredNumber'
        description: The inferred numbers, by name.
    InlineEdge:
      type: array
      items:
        anyOf:
        - type: string
        - type: number
      description: 'Two node ids, and perhaps a weight: a number, 0 or more.'
      maxItems: 3
      minItems: 2
    Investigation:
      description: A real spread whose source is sought.
      type: object
      required:
      - name
      - identity_truth
      - direction_truth
      - answer_mode
      - infected
      - cases_only
      - warnings
      - graph
      - id
      - answers
      - created_at
      properties:
        name:
          type:
          - string
          - 'null'
          description: Shown in listings and in the report.
          default: null
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Are you the source?" is answered truthfully.
          default: 1.0
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Who told you?" is answered truthfully.
          default: 0.8
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          description: Whether a node that is asked again answers afresh, or repeats itself.
          default: persistent
        suspects:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The only nodes that can be the source; null if anyone who may have heard can.
          default: null
        spread:
          $ref: '#/components/schemas/SpreadModel'
          description: How the rumor spreads.
          default:
            model: si
        others:
          $ref: '#/components/schemas/Others'
          description: The state of everyone who is not listed.
          default: healthy
        observed_at:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When the states held, if that was given. `clock` has the time that is used.
          - type: 'null'
          default: null
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: The standard deviation of a truthful time, if that was given. `clock` has the one used.
          default: null
        time_truth:
          type: number
          format: double
          description: The chance that a time is truthful.
          default: 1.0
        state_truth:
          type: number
          format: double
          description: The chance that "Have you heard?" is answered truthfully.
          default: 1.0
        add_tellers:
          type: boolean
          description: Whether a teller who is not a contact becomes one. Otherwise such an answer is refused.
          default: false
        seed:
          type: integer
          format: int64
          description: The seed of the sampler.
          default: 0
          minimum: 0
        infected:
          type: integer
          format: int64
          description: How many people are known to have heard.
          minimum: 0
        cases_only:
          type: boolean
          description: Whether everyone in the snapshot has heard, and none of them has a healthy neighbour.
        warnings:
          type: array
          items:
            type: string
          description: What to keep in mind about it, in sentences.
        size:
          oneOf:
          - $ref: '#/components/schemas/CaseSize'
            description: Null for an investigation that release 0.1 stored, until it is changed.
          - type: 'null'
        clock:
          oneOf:
          - $ref: '#/components/schemas/InvestigationClock'
            description: Null where the record has no time.
          - type: 'null'
        graph:
          oneOf:
          - $ref: '#/components/schemas/GraphSpec'
            description: |-
              The graph that it was started on; null if it was started from files. The investigation has
              a copy of its own, so added contacts do not show here.
          - type: 'null'
        id:
          type: string
          format: uuid
          description: The investigation's id.
        answers:
          type: integer
          format: int64
          description: How many answers are recorded.
          minimum: 0
        created_at:
          type: string
          format: date-time
          description: When it was made.
        import:
          oneOf:
          - $ref: '#/components/schemas/CaseReport'
            description: How its files were read. Only the response that makes it from files has this.
          - type: 'null'
    InvestigationAssumptions:
      type: object
      description: What an investigation assumes.
      required:
      - name
      - identity_truth
      - direction_truth
      - answer_mode
      properties:
        name:
          type:
          - string
          - 'null'
          description: Shown in listings and in the report.
          default: null
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Are you the source?" is answered truthfully.
          default: 1.0
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Who told you?" is answered truthfully.
          default: 0.8
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          description: Whether a node that is asked again answers afresh, or repeats itself.
          default: persistent
        suspects:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The only nodes that can be the source; null if anyone who may have heard can.
          default: null
        spread:
          $ref: '#/components/schemas/SpreadModel'
          description: How the rumor spreads.
          default:
            model: si
        others:
          $ref: '#/components/schemas/Others'
          description: The state of everyone who is not listed.
          default: healthy
        observed_at:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When the states held, if that was given. `clock` has the time that is used.
          - type: 'null'
          default: null
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: The standard deviation of a truthful time, if that was given. `clock` has the one used.
          default: null
        time_truth:
          type: number
          format: double
          description: The chance that a time is truthful.
          default: 1.0
        state_truth:
          type: number
          format: double
          description: The chance that "Have you heard?" is answered truthfully.
          default: 1.0
        add_tellers:
          type: boolean
          description: Whether a teller who is not a contact becomes one. Otherwise such an answer is refused.
          default: false
        seed:
          type: integer
          format: int64
          description: The seed of the sampler.
          default: 0
          minimum: 0
    InvestigationChanges:
      type: object
      description: The settings to change. The others, and all answers, stay.
      properties:
        name:
          type:
          - string
          - 'null'
          description: The new name.
        identity_truth:
          oneOf:
          - $ref: '#/components/schemas/Truthfulness'
            description: The chance that "Are you the source?" is answered truthfully.
          - type: 'null'
        direction_truth:
          oneOf:
          - $ref: '#/components/schemas/Truthfulness'
            description: The chance that "Who told you?" is answered truthfully.
          - type: 'null'
        answer_mode:
          oneOf:
          - $ref: '#/components/schemas/AnswerMode'
            description: Whether a node that is asked again answers afresh, or repeats itself.
          - type: 'null'
        suspects:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/NodeId'
          description: The only nodes that can be the source. Null makes everyone a suspect again.
        spread:
          oneOf:
          - $ref: '#/components/schemas/SpreadModel'
            description: How the rumor spreads. It replaces the whole of the earlier `spread`.
          - type: 'null'
        others:
          oneOf:
          - $ref: '#/components/schemas/Others'
            description: The state of everyone who is not listed.
          - type: 'null'
        observed_at:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When the states held. Null stands for the latest time on record.
          - type: 'null'
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: The standard deviation of a truthful time, in days for dates. Null leaves it to the record.
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a time is truthful.
        state_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that "Have you heard?" is answered truthfully.
        add_tellers:
          type:
          - boolean
          - 'null'
          description: Whether a teller who is not a contact becomes one.
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: The seed of the sampler.
          minimum: 0
      additionalProperties: false
      example:
        identity_truth: 0.9
    InvestigationClock:
      type: object
      description: How an investigation's times are read.
      required:
      - observed_at
      - time_error
      properties:
        observed_at:
          $ref: '#/components/schemas/Time'
          description: 'When the states held: as given, or else the latest time on record.'
        time_error:
          type: number
          format: double
          description: |-
            The standard deviation of a truthful time, in days for dates. Unless it was given, it is 1
            for whole days and whole numbers, and otherwise 2% of the range of the times.
    InvestigationSettings:
      description: What an investigation covers and assumes.
      type: object
      required:
      - name
      - identity_truth
      - direction_truth
      - answer_mode
      - infected
      - cases_only
      - warnings
      - graph
      properties:
        name:
          type:
          - string
          - 'null'
          description: Shown in listings and in the report.
          default: null
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Are you the source?" is answered truthfully.
          default: 1.0
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Who told you?" is answered truthfully.
          default: 0.8
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          description: Whether a node that is asked again answers afresh, or repeats itself.
          default: persistent
        suspects:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The only nodes that can be the source; null if anyone who may have heard can.
          default: null
        spread:
          $ref: '#/components/schemas/SpreadModel'
          description: How the rumor spreads.
          default:
            model: si
        others:
          $ref: '#/components/schemas/Others'
          description: The state of everyone who is not listed.
          default: healthy
        observed_at:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When the states held, if that was given. `clock` has the time that is used.
          - type: 'null'
          default: null
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: The standard deviation of a truthful time, if that was given. `clock` has the one used.
          default: null
        time_truth:
          type: number
          format: double
          description: The chance that a time is truthful.
          default: 1.0
        state_truth:
          type: number
          format: double
          description: The chance that "Have you heard?" is answered truthfully.
          default: 1.0
        add_tellers:
          type: boolean
          description: Whether a teller who is not a contact becomes one. Otherwise such an answer is refused.
          default: false
        seed:
          type: integer
          format: int64
          description: The seed of the sampler.
          default: 0
          minimum: 0
        infected:
          type: integer
          format: int64
          description: How many people are known to have heard.
          minimum: 0
        cases_only:
          type: boolean
          description: Whether everyone in the snapshot has heard, and none of them has a healthy neighbour.
        warnings:
          type: array
          items:
            type: string
          description: What to keep in mind about it, in sentences.
        size:
          oneOf:
          - $ref: '#/components/schemas/CaseSize'
            description: Null for an investigation that release 0.1 stored, until it is changed.
          - type: 'null'
        clock:
          oneOf:
          - $ref: '#/components/schemas/InvestigationClock'
            description: Null where the record has no time.
          - type: 'null'
        graph:
          oneOf:
          - $ref: '#/components/schemas/GraphSpec'
            description: |-
              The graph that it was started on; null if it was started from files. The investigation has
              a copy of its own, so added contacts do not show here.
          - type: 'null'
    InvestigationSummary:
      type: object
      description: What an investigation covers.
      required:
      - infected
      - cases_only
      - warnings
      properties:
        infected:
          type: integer
          format: int64
          description: How many people are known to have heard.
          minimum: 0
        cases_only:
          type: boolean
          description: Whether everyone in the snapshot has heard, and none of them has a healthy neighbour.
        warnings:
          type: array
          items:
            type: string
          description: What to keep in mind about it, in sentences.
        size:
          oneOf:
          - $ref: '#/components/schemas/CaseSize'
            description: Null for an investigation that release 0.1 stored, until it is changed.
          - type: 'null'
        clock:
          oneOf:
          - $ref: '#/components/schemas/InvestigationClock'
            description: Null where the record has no time.
          - type: 'null'
    Job:
      description: A job with the settings that it runs and its results, which are partial while it runs.
      type: object
      required:
      - id
      - kind
      - status
      - created_at
      - cpu_seconds
      - progress
      - results
      - warnings
      - kept_trials
      properties:
        id:
          type: string
          format: uuid
          description: The job's id.
        kind:
          $ref: '#/components/schemas/JobKind'
          description: What it finds out.
        status:
          $ref: '#/components/schemas/JobStatus'
          description: How far it has come.
        created_at:
          type: string
          format: date-time
          description: When it was made.
        started_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When a worker first took it up.
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When it ended, in whatever way.
        cpu_seconds:
          type: number
          format: double
          description: The processor time of the trials so far.
        error:
          oneOf:
          - $ref: '#/components/schemas/Problem'
            description: Why the job failed, in the shape of a failed request.
          - type: 'null'
        progress:
          $ref: '#/components/schemas/Progress'
        results:
          type: array
          items:
            $ref: '#/components/schemas/ResultRow'
          description: One row for each combination that has been played, or for each budget that a plan tried.
        plan:
          oneOf:
          - $ref: '#/components/schemas/PlanReport'
            description: Only for plans.
          - type: 'null'
        warnings:
          type: array
          items:
            type: string
        kept_trials:
          type: integer
          format: int64
          description: How many of the first trials are kept game by game, for `trials.csv` and `baseline`.
          minimum: 0
        name:
          type:
          - string
          - 'null'
          description: A title for lists and plots.
          default: null
        graph:
          $ref: '#/components/schemas/GraphSpec'
          default:
            kind: regular_tree
            degree: 3
        spread:
          $ref: '#/components/schemas/SpreadModel'
          default:
            model: si
        infected:
          $ref: '#/components/schemas/Infected'
          description: How many nodes the rumor reaches, unless `spread.duration` is given.
          default: 400
        source:
          oneOf:
          - $ref: '#/components/schemas/NodeId'
            description: The source of every spread. By default each trial draws one.
          - type: 'null'
          default: null
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          default: independent
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
          default: null
          minimum: 0
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
          default: null
          maximum: 1
          minimum: 0
        trials:
          type: integer
          format: int64
          default: 1000
          minimum: 1
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: The same seed gives the same results. By default a fresh one is chosen and echoed.
          default: null
          minimum: 0
        budget:
          $ref: '#/components/schemas/Budgets'
          default: 200
        identity_truth:
          $ref: '#/components/schemas/Truthfulnesses'
          default: 1.0
        direction_truth:
          $ref: '#/components/schemas/Truthfulnesses'
          default: 0.8
        strategies:
          type: array
          items:
            $ref: '#/components/schemas/JobStrategy'
          default:
          - name: center
          - name: sb_q
          - name: id_q
          - name: adaptive
          minItems: 1
        target:
          type: number
          format: double
          description: The detection rate to reach.
          default: 0.95
          maximum: 1
          exclusiveMinimum: 0
        max_budget:
          type: integer
          format: int64
          description: A target that this budget does not reach is reported as out of reach.
          default: 2000
          minimum: 0
    JobHeader:
      type: object
      description: What a job and its summary both say.
      required:
      - id
      - kind
      - status
      - created_at
      - cpu_seconds
      properties:
        id:
          type: string
          format: uuid
          description: The job's id.
        kind:
          $ref: '#/components/schemas/JobKind'
          description: What it finds out.
        status:
          $ref: '#/components/schemas/JobStatus'
          description: How far it has come.
        created_at:
          type: string
          format: date-time
          description: When it was made.
        started_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When a worker first took it up.
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When it ended, in whatever way.
        cpu_seconds:
          type: number
          format: double
          description: The processor time of the trials so far.
        error:
          oneOf:
          - $ref: '#/components/schemas/Problem'
            description: Why the job failed, in the shape of a failed request.
          - type: 'null'
    JobKind:
      type: string
      description: What a job finds out.
      enum:
      - sweep
      - plan
    JobSpec:
      type: object
      description: |-
        A Monte Carlo job. It runs every combination of `strategies`, their `repetitions`, `budget`
        and the two truths. Each trial draws one graph and one spread, which all combinations share.
      properties:
        name:
          type:
          - string
          - 'null'
          description: A title for lists and plots.
          default: null
        graph:
          $ref: '#/components/schemas/GraphSpec'
          default:
            kind: regular_tree
            degree: 3
        spread:
          $ref: '#/components/schemas/SpreadModel'
          default:
            model: si
        infected:
          $ref: '#/components/schemas/Infected'
          description: How many nodes the rumor reaches, unless `spread.duration` is given.
          default: 400
        source:
          oneOf:
          - $ref: '#/components/schemas/NodeId'
            description: The source of every spread. By default each trial draws one.
          - type: 'null'
          default: null
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          default: independent
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
          default: null
          minimum: 0
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
          default: null
          maximum: 1
          minimum: 0
        trials:
          type: integer
          format: int64
          default: 1000
          minimum: 1
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: The same seed gives the same results. By default a fresh one is chosen and echoed.
          default: null
          minimum: 0
        budget:
          $ref: '#/components/schemas/Budgets'
          default: 200
        identity_truth:
          $ref: '#/components/schemas/Truthfulnesses'
          default: 1.0
        direction_truth:
          $ref: '#/components/schemas/Truthfulnesses'
          default: 0.8
        strategies:
          type: array
          items:
            $ref: '#/components/schemas/JobStrategy'
          default:
          - name: center
          - name: sb_q
          - name: id_q
          - name: adaptive
          minItems: 1
      additionalProperties: false
      example:
        graph:
          kind: regular_tree
          degree: 3
        trials: 5000
        budget:
        - 20
        - 50
        - 100
        direction_truth: 0.6
        strategies:
        - name: center
        - name: id_q
          repetitions:
          - 1
          - 3
    JobStatus:
      type: string
      description: How far a job has come.
      enum:
      - queued
      - running
      - succeeded
      - failed
      - cancelled
    JobStrategy:
      type: object
      description: |-
        A strategy in a job or a plan. `repetitions` may be a list, and the last four fields replace
        the job's own for this strategy alone.
      properties:
        name:
          $ref: '#/components/schemas/StrategyName'
          default: adaptive
        repetitions:
          oneOf:
          - $ref: '#/components/schemas/RepetitionChoices'
          - type: 'null'
          default: null
        prior:
          oneOf:
          - $ref: '#/components/schemas/Prior'
          - type: 'null'
          default: null
        question_types:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/QuestionType'
          default: null
        confidence:
          type:
          - number
          - 'null'
          format: double
          default: null
        effort:
          type:
          - number
          - 'null'
          format: double
          default: null
        assumes:
          oneOf:
          - $ref: '#/components/schemas/Assumptions'
          - type: 'null'
          default: null
        trial_share:
          type:
          - number
          - 'null'
          format: double
          description: Play only this share of the trials, so that a slow strategy's part follows the job's.
          default: null
          maximum: 1
          exclusiveMinimum: 0
        trials:
          type:
          - integer
          - 'null'
          format: int64
          description: Play at most this many of the trials.
          default: null
          minimum: 1
        budget:
          oneOf:
          - $ref: '#/components/schemas/Budgets'
            description: Not for plans, which search for the budget.
          - type: 'null'
          default: null
        identity_truth:
          oneOf:
          - $ref: '#/components/schemas/Truthfulness'
          - type: 'null'
          default: null
      additionalProperties: false
      example:
        name: id_q
        repetitions:
        - 1
        - 3
        - auto
    JobSummary:
      description: A job without its results.
      type: object
      required:
      - id
      - kind
      - status
      - created_at
      - cpu_seconds
      - graph
      - progress
      properties:
        id:
          type: string
          format: uuid
          description: The job's id.
        kind:
          $ref: '#/components/schemas/JobKind'
          description: What it finds out.
        status:
          $ref: '#/components/schemas/JobStatus'
          description: How far it has come.
        created_at:
          type: string
          format: date-time
          description: When it was made.
        started_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When a worker first took it up.
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When it ended, in whatever way.
        cpu_seconds:
          type: number
          format: double
          description: The processor time of the trials so far.
        error:
          oneOf:
          - $ref: '#/components/schemas/Problem'
            description: Why the job failed, in the shape of a failed request.
          - type: 'null'
        name:
          type:
          - string
          - 'null'
          description: The name that its request gave it.
        graph:
          $ref: '#/components/schemas/GraphSpec'
          description: The network on which the rumor spreads.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How many of its trials are done.
    JudgedExchange:
      description: An answer, and whether it was true.
      type: object
      required:
      - type
      - node
      - answer
      - lie
      properties:
        type:
          $ref: '#/components/schemas/QuestionType'
          description: What was asked.
        node:
          type: string
          description: Who was asked.
        answer:
          oneOf:
          - $ref: '#/components/schemas/Said'
            description: Null where a person would not or could not say, which a simulated node never does.
          - type: 'null'
        lie:
          type: boolean
          description: |-
            Whether the answer was untrue. Whomever the source names as its teller is a lie. A time that
            is off only by `time_error` is none.
    Largest:
      type: string
      description: The word `"largest"`.
      enum:
      - largest
    LayoutKind:
      type: string
      description: How the positions were found.
      enum:
      - radial
      - force
    Leaderboard:
      type: object
      description: A challenge's ranking.
      required:
      - entries
      properties:
        entries:
          type: array
          items:
            $ref: '#/components/schemas/Standing'
          description: 'Every entry, best first: by detection rate, then by fewer questions.'
        to_beat:
          type: array
          items:
            $ref: '#/components/schemas/Mark'
          description: 'While there is no entry: how the built-in strategies do under these rules, best first.'
    LikelyTeller:
      type: object
      description: Someone who may have told a person.
      required:
      - id
      - probability
      properties:
        id:
          type: string
          description: Their id.
        probability:
          type: number
          format: double
          description: The chance that they did.
    LinkEnds:
      type: string
      description: What the numbers at the ends of a JSON link stand for.
      enum:
      - ids
      - positions
    ListedContact:
      type: object
      description: Two people in contact.
      required:
      - from
      - to
      properties:
        from:
          type: string
          description: One end; in a directed graph, the one who can tell the other.
        to:
          type: string
          description: The other end.
        weight:
          type:
          - number
          - 'null'
          format: double
          description: Null in an unweighted graph.
    ListedPerson:
      type: object
      description: A person of an investigation.
      required:
      - id
      - state
      - time
      properties:
        id:
          type: string
          description: Their id.
        label:
          type:
          - string
          - 'null'
          description: Their name, if it differs from the id.
        state:
          $ref: '#/components/schemas/PersonState'
          description: Whether they have heard.
        time:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When they heard.
          - type: 'null'
    Mark:
      type: object
      description: A built-in strategy, at its defaults, on practice games that no entry plays.
      required:
      - strategy
      - games
      - detection_rate
      - ci95
      - mean_spent
      properties:
        strategy:
          $ref: '#/components/schemas/StrategyName'
          description: Which strategy.
        games:
          type: integer
          format: int64
          description: How many games it played.
          minimum: 0
        detection_rate:
          type: number
          format: double
          description: The share of them that it won.
        ci95:
          type: array
          items:
            type: number
            format: double
          description: The Wilson interval of the detection rate.
          maxItems: 2
          minItems: 2
        mean_spent:
          type: number
          format: double
          description: Questions a game.
    MatchReason:
      type: string
      description: Why a spelling was taken for a person.
      enum:
      - spelling
      - part
      - label
      - remark
      - chosen
    Merger:
      type: object
      description: Two entries that are one person.
      required:
      - from
      - into
      properties:
        from:
          $ref: '#/components/schemas/NodeId'
          description: The entry that goes.
        into:
          $ref: '#/components/schemas/NodeId'
          description: The entry that stays, and gets the other's contacts and answers.
      additionalProperties: false
      example:
        from: Tom B.
        into: Tom Becker
    NaMeaning:
      type: string
      description: What `NA`, `NaN`, `NULL` and the like mean where a node's name should be.
      enum:
      - missing
      - name
    NameMatch:
      type: object
      description: A spelling that was taken for someone who is called otherwise.
      required:
      - file
      - written
      - id
      - reason
      properties:
        file:
          $ref: '#/components/schemas/FileKind'
          description: The file that has the spelling.
        written:
          type: string
          description: The spelling, as the option `names` takes it.
        id:
          type: string
          description: The id of the person.
        reason:
          $ref: '#/components/schemas/MatchReason'
          description: Why the two were taken for one.
    NameMeaning:
      oneOf:
      - type: object
        description: The person with this id.
        required:
        - same_as
        properties:
          same_as:
            type: string
            description: The person with this id.
      - type: string
        description: A person of their own, however like another the name is.
        enum:
        - separate
      - type: string
        description: 'As a teller: someone outside the contacts.'
        enum:
        - outsider
      - type: string
        description: 'As a teller: nobody told them.'
        enum:
        - nobody
      - type: string
        description: 'As a teller: they will not or cannot say.'
        enum:
        - declined
      description: Whom a spelling stands for.
    Neighborhood:
      type: object
      description: One node and those next to it.
      required:
      - node
      - infected_neighbors
      - neighbors
      properties:
        node:
          $ref: '#/components/schemas/SnapshotNode'
          description: The node that was asked about.
        infected_neighbors:
          type: integer
          description: How many of its neighbours are infected.
          minimum: 0
        neighbors:
          type: array
          items:
            $ref: '#/components/schemas/SnapshotNode'
          description: The infected ones first, and the healthy ones last.
        ties:
          type: array
          items:
            $ref: '#/components/schemas/Tie'
          description: The edge to each of them, where the graph has weights or directions.
    NewAnswer:
      type: object
      description: What one person said.
      required:
      - type
      - node
      - answer
      properties:
        type:
          $ref: '#/components/schemas/QuestionType'
          description: What was asked.
        node:
          $ref: '#/components/schemas/NodeId'
          description: Who was asked.
        answer:
          oneOf:
          - $ref: '#/components/schemas/GivenAnswer'
            description: Null means "won't or can't say".
          - type: 'null'
      additionalProperties: false
      example:
        type: direction
        node: cy
        answer: bo
    NewAnswers:
      type: object
      description: Answers to record together.
      required:
      - answers
      properties:
        answers:
          type: array
          items:
            $ref: '#/components/schemas/NewAnswer'
          description: In the order in which they were given.
          minItems: 1
      additionalProperties: false
      example:
        answers:
        - type: identity
          node: bo
          answer: false
        - type: direction
          node: bo
          answer: ann
    NewChallenge:
      type: object
      description: A session's settings without `seed` and `source`, and the number of games.
      properties:
        name:
          type: string
          description: Shown in the list of challenges.
          default: Untitled challenge
        games:
          type: integer
          format: int64
          description: How many games each entry plays.
          default: 20
          minimum: 1
        assist:
          type: boolean
          description: Allows `estimates`, `posterior` and `advice` in the games.
          default: false
        graph:
          $ref: '#/components/schemas/GraphSpec'
          description: The network on which the rumor spreads.
          default:
            kind: regular_tree
            degree: 3
        spread:
          $ref: '#/components/schemas/SpreadModel'
          description: How the rumor spreads.
          default:
            model: si
        infected:
          $ref: '#/components/schemas/Infected'
          description: How many nodes the rumor reaches, unless `spread.duration` is given.
          default: 400
        budget:
          type: integer
          format: int64
          description: How many questions may be asked in each game.
          default: 200
          minimum: 0
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Are you the source?" is answered truthfully.
          default: 1.0
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Who told you?" is answered truthfully.
          default: 0.8
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          description: Whether a node that is asked again answers afresh, or repeats itself.
          default: independent
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
          default: null
          minimum: 0
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
          default: null
          maximum: 1
          minimum: 0
      additionalProperties: false
      example:
        name: Short budget
        games: 20
        budget: 30
    NewContacts:
      type: object
      description: Contacts to add together.
      required:
      - edges
      properties:
        edges:
          type: array
          items:
            $ref: '#/components/schemas/InlineEdge'
          description: |-
            Someone who is not in the case is added to it, with the state `others`. A contact that is
            there already gets the new weight. Without a weight, a new one gets the median.
          minItems: 1
      additionalProperties: false
      example:
        edges:
        - - ann
          - di
        - - bo
          - flo
          - 2.5
    NewEntry:
      type: object
      description: A request to take part in a challenge.
      required:
      - name
      properties:
        name:
          type: string
          description: Shown on the leaderboard.
        first_names:
          type: boolean
          description: Gives the numbered nodes of its games first names as their labels.
      additionalProperties: false
      example:
        name: my-agent
    NewEstimate:
      type: object
      description: A request that a built-in strategy play.
      properties:
        strategy:
          $ref: '#/components/schemas/StrategySpec'
          description: By default `adaptive`.
          default:
            name: adaptive
        budget:
          type:
          - integer
          - 'null'
          format: int64
          description: The most that the strategy may spend; by default all that remains.
          default: null
          minimum: 0
      additionalProperties: false
      example:
        strategy:
          name: id_q
          repetitions: 3
    NewGraph:
      type: object
      description: A graph to generate, copy or store.
      required:
      - graph
      properties:
        graph:
          $ref: '#/components/schemas/GraphSpec'
          description: Any kind but the infinite `regular_tree`.
        name:
          type:
          - string
          - 'null'
          description: By default the graph's kind.
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: Fixes a random graph. The server chooses one if it is left out.
          minimum: 0
        shared:
          type: boolean
          description: Lets every member read and use the graph.
      additionalProperties: false
      example:
        graph:
          kind: scale_free
          nodes: 2000
        seed: 1
    NewInvestigation:
      type: object
      description: 'A real spread: the graph, who has heard, and how far answers can be trusted.'
      required:
      - graph
      properties:
        graph:
          $ref: '#/components/schemas/GraphSpec'
          description: 'Your own graph: `edges`, `stored` or a `grid`.'
        infected:
          oneOf:
          - $ref: '#/components/schemas/InfectedNodes'
            description: Who has heard; by default `"all"`. Give this or `people`.
          - type: 'null'
        people:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/NewPerson'
          description: People with their states and times, in place of `infected`.
        others:
          oneOf:
          - $ref: '#/components/schemas/Others'
            description: The state of everyone who is not listed; by default `healthy`.
          - type: 'null'
        spread:
          oneOf:
          - $ref: '#/components/schemas/SpreadModel'
            description: |-
              How the rumor spreads; by default the paper's `si`. For real records, choose
              `{"model": "auto", "introductions": true}`.
          - type: 'null'
        observed_at:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When the states held; by default the latest time on record.
          - type: 'null'
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The standard deviation of a truthful time, in days for dates. By default it is 1 for whole
            days and whole numbers, and otherwise 2% of the range of the times.
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a time is truthful; by default 1.
        identity_truth:
          oneOf:
          - $ref: '#/components/schemas/Truthfulness'
            description: How far you trust answers to "Are you the source?"; by default 1.
          - type: 'null'
        direction_truth:
          oneOf:
          - $ref: '#/components/schemas/Truthfulness'
            description: How far you trust answers to "Who told you?"; by default 0.8.
          - type: 'null'
        state_truth:
          type:
          - number
          - 'null'
          format: double
          description: How far you trust answers to "Have you heard?"; by default 1.
        answer_mode:
          oneOf:
          - $ref: '#/components/schemas/AnswerMode'
            description: By default `persistent`.
          - type: 'null'
        add_tellers:
          type:
          - boolean
          - 'null'
          description: Whether a teller who is not a contact becomes one; by default only if `people` is given.
        suspects:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/NodeId'
          description: The only nodes that can be the source.
        piece:
          oneOf:
          - $ref: '#/components/schemas/Piece'
            description: Needed when `infected` is in several pieces, and the spread has no introductions.
          - type: 'null'
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: The seed of the sampler; by default 0.
          minimum: 0
        name:
          type:
          - string
          - 'null'
          description: Shown in listings.
      additionalProperties: false
      example:
        graph:
          kind: edges
          edges:
          - - ann
            - bo
          - - bo
            - cy
          - - cy
            - di
          - - bo
            - ed
        infected:
        - ann
        - bo
        - cy
        identity_truth: 0.9
        direction_truth: 0.8
    NewPerson:
      type: object
      description: A person to list or to change. What is left out stays as it is.
      required:
      - id
      properties:
        id:
          $ref: '#/components/schemas/NodeId'
          description: Their id, or their label.
        state:
          oneOf:
          - $ref: '#/components/schemas/PersonState'
            description: Whether they have heard. For someone who is not listed yet, it is `infected` by default.
          - type: 'null'
        time:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: When they heard. Null removes the time, and so does the state `healthy`.
          - type: 'null'
        label:
          type:
          - string
          - 'null'
          description: A name to show in place of the id. The empty name removes it.
        contacts:
          type: array
          items:
            $ref: '#/components/schemas/NodeId'
          description: People to put them in contact with.
      additionalProperties: false
      example:
        id: ann
        state: infected
        time: 2026-11-03
    NewSession:
      type: object
      description: The settings of a game. All are optional.
      properties:
        graph:
          $ref: '#/components/schemas/GraphSpec'
          description: The network on which the rumor spreads.
          default:
            kind: regular_tree
            degree: 3
        spread:
          $ref: '#/components/schemas/SpreadModel'
          description: How the rumor spreads.
          default:
            model: si
        infected:
          $ref: '#/components/schemas/Infected'
          description: How many nodes the rumor reaches, unless `spread.duration` is given.
          default: 400
        budget:
          type: integer
          format: int64
          description: How many questions may be asked.
          default: 200
          minimum: 0
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Are you the source?" is answered truthfully.
          default: 1.0
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Who told you?" is answered truthfully.
          default: 0.8
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          description: Whether a node that is asked again answers afresh, or repeats itself.
          default: independent
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
          default: null
          minimum: 0
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
          default: null
          maximum: 1
          minimum: 0
        source:
          oneOf:
          - $ref: '#/components/schemas/NodeId'
            description: Where the spread starts; by default a uniformly random node.
          - type: 'null'
          default: null
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: Replays a game exactly. By default the server chooses one, and hides it until the guess.
          default: null
          minimum: 0
        first_names:
          type: boolean
          description: Gives numbered nodes first names as their labels, in a game of up to 100,000 people.
          default: false
      additionalProperties: false
      example:
        infected: 400
        budget: 50
        direction_truth: 0.7
    NextQuestions:
      type: object
      description: The questions that are most worth asking.
      required:
      - questions
      properties:
        questions:
          type: array
          items:
            $ref: '#/components/schemas/AdvisedQuestion'
          description: Best first.
        note:
          type:
          - string
          - 'null'
          description: Why there is no question, if there is none.
    NodeId:
      oneOf:
      - type: string
      - type: integer
      description: A node's id. An integer stands for its digits.
    NodeList:
      type: object
      description: The nodes that an uploaded list names.
      required:
      - nodes
      properties:
        nodes:
          type: array
          items:
            type: string
          description: Their ids, in the order of the file.
    NodeProbability:
      type: object
      description: A node with its probability.
      required:
      - id
      - probability
      properties:
        id:
          type: string
          description: The node's id.
        label:
          type:
          - string
          - 'null'
          description: The name that the graph's file gave the node, if it differs from the id.
        probability:
          type: number
          format: double
          description: The chance that it is the source.
    NodeScore:
      type: object
      description: A node with its score.
      required:
      - id
      - score
      properties:
        id:
          type: string
          description: The node's id.
        label:
          type:
          - string
          - 'null'
          description: The name that the graph's file gave the node, if it differs from the id.
        score:
          type: number
          format: double
          description: Higher is better.
    NodeScores:
      type: object
      description: Scores from the snapshot alone. Where there are suspects, only they are listed.
      required:
      - prior
      - center
      - nodes
      - pruned
      - candidates
      properties:
        prior:
          $ref: '#/components/schemas/Prior'
          description: The score that was used.
        center:
          type: array
          items:
            type: string
          description: The nodes that tie for the best score.
        nodes:
          type: array
          items:
            $ref: '#/components/schemas/NodeScore'
          description: Best first.
        pruned:
          type: boolean
          description: Whether only the likelier nodes were scored, because the snapshot is large.
        candidates:
          type: integer
          description: How many nodes were scored.
          minimum: 0
        note:
          type:
          - string
          - 'null'
          description: Present if only a part of the snapshot could be scored.
    OtherTeller:
      oneOf:
      - type: object
        description: Nobody did. That is also what a forgetful person says, so it is no confession.
        required:
        - kind
        properties:
          kind:
            type: string
            enum:
            - nobody
      - type: object
        description: Someone outside the graph did.
        required:
        - kind
        properties:
          kind:
            type: string
            enum:
            - outsider
      - type: object
        description: One of these people did.
        required:
        - nodes
        - kind
        properties:
          nodes:
            type: array
            items:
              $ref: '#/components/schemas/NodeId'
            description: Their ids.
          kind:
            type: string
            enum:
            - one_of
      description: An answer to "Who told you?" that does not name one person.
    Others:
      type: string
      description: What is assumed of people who are in the contacts and not in the line list.
      enum:
      - healthy
      - unknown
    OthersReport:
      type: object
      description: What was assumed of the people who are in the contacts and not in the line list.
      required:
      - state
      - count
      - examples
      - reason
      properties:
        state:
          $ref: '#/components/schemas/Others'
          description: Their state.
        count:
          type: integer
          format: int64
          description: How many they are.
          minimum: 0
        examples:
          type: array
          items:
            type: string
          description: The first of them.
        reason:
          type: string
          description: A sentence that says why.
    Outcome:
      type: object
      description: How a game ended.
      required:
      - guess
      - correct
      - source
      - distance
      properties:
        guess:
          type: string
          description: The node that was guessed.
        correct:
          type: boolean
          description: Whether that is the source.
        source:
          type: string
          description: The node that started the rumor.
        distance:
          type: integer
          format: int32
          description: Hops from the guess to the source, within the snapshot.
          minimum: 0
    Page_Challenge:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            description: Fixed rules under which each entry plays its own hidden games.
            type: object
            required:
            - graph
            - spread
            - infected
            - budget
            - identity_truth
            - direction_truth
            - answer_mode
            - id
            - name
            - games
            - assist
            - entries
            - withdrawn
            - created_at
            properties:
              graph:
                $ref: '#/components/schemas/GraphSpec'
                description: The network on which the rumor spreads.
              spread:
                $ref: '#/components/schemas/SpreadModel'
                description: How the rumor spreads.
              infected:
                $ref: '#/components/schemas/Infected'
                description: |-
                  How many nodes the rumor reaches. With `spread.duration` a session gives the number that it
                  did reach.
              budget:
                type: integer
                format: int64
                description: How many questions may be asked.
                minimum: 0
              identity_truth:
                $ref: '#/components/schemas/Truthfulness'
                description: The chance that "Are you the source?" is answered truthfully.
              direction_truth:
                $ref: '#/components/schemas/Truthfulness'
                description: The chance that "Who told you?" is answered truthfully.
              answer_mode:
                $ref: '#/components/schemas/AnswerMode'
                description: Whether a node that is asked again answers afresh, or repeats itself.
              time_error:
                type:
                - number
                - 'null'
                format: double
                description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
                minimum: 0
              time_truth:
                type:
                - number
                - 'null'
                format: double
                description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
                maximum: 1
                minimum: 0
              id:
                type: string
                format: uuid
                description: The challenge's id.
              name:
                type: string
                description: Shown on the leaderboard.
              games:
                type: integer
                format: int64
                description: How many games each entry plays.
                minimum: 0
              assist:
                type: boolean
                description: Whether `estimates`, `posterior` and `advice` may be used in the games.
              entries:
                type: integer
                format: int64
                description: How many entries there are.
                minimum: 0
              withdrawn:
                type: boolean
                description: |-
                  Whether the owner of its graph has unshared or deleted that. It then takes no more
                  entries, and only their players can read its games.
              created_at:
                type: string
                format: date-time
                description: When it was made.
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_EntrySummary:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            type: object
            description: An entry without its games.
            required:
            - id
            - challenge
            - name
            - created_at
            properties:
              id:
                type: string
                format: uuid
                description: The entry's id.
              challenge:
                type: string
                format: uuid
                description: The challenge's id.
              name:
                type: string
                description: Shown on the leaderboard.
              created_at:
                type: string
                format: date-time
                description: When it was made.
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_Exchange:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            type: object
            description: A question and its answer.
            required:
            - type
            - node
            - answer
            properties:
              type:
                $ref: '#/components/schemas/QuestionType'
                description: What was asked.
              node:
                type: string
                description: Who was asked.
              answer:
                oneOf:
                - $ref: '#/components/schemas/Said'
                  description: Null where a person would not or could not say, which a simulated node never does.
                - type: 'null'
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_Investigation:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            description: A real spread whose source is sought.
            type: object
            required:
            - name
            - identity_truth
            - direction_truth
            - answer_mode
            - infected
            - cases_only
            - warnings
            - graph
            - id
            - answers
            - created_at
            properties:
              name:
                type:
                - string
                - 'null'
                description: Shown in listings and in the report.
                default: null
              identity_truth:
                $ref: '#/components/schemas/Truthfulness'
                description: The chance that "Are you the source?" is answered truthfully.
                default: 1.0
              direction_truth:
                $ref: '#/components/schemas/Truthfulness'
                description: The chance that "Who told you?" is answered truthfully.
                default: 0.8
              answer_mode:
                $ref: '#/components/schemas/AnswerMode'
                description: Whether a node that is asked again answers afresh, or repeats itself.
                default: persistent
              suspects:
                type:
                - array
                - 'null'
                items:
                  type: string
                description: The only nodes that can be the source; null if anyone who may have heard can.
                default: null
              spread:
                $ref: '#/components/schemas/SpreadModel'
                description: How the rumor spreads.
                default:
                  model: si
              others:
                $ref: '#/components/schemas/Others'
                description: The state of everyone who is not listed.
                default: healthy
              observed_at:
                oneOf:
                - $ref: '#/components/schemas/Time'
                  description: When the states held, if that was given. `clock` has the time that is used.
                - type: 'null'
                default: null
              time_error:
                type:
                - number
                - 'null'
                format: double
                description: The standard deviation of a truthful time, if that was given. `clock` has the one used.
                default: null
              time_truth:
                type: number
                format: double
                description: The chance that a time is truthful.
                default: 1.0
              state_truth:
                type: number
                format: double
                description: The chance that "Have you heard?" is answered truthfully.
                default: 1.0
              add_tellers:
                type: boolean
                description: Whether a teller who is not a contact becomes one. Otherwise such an answer is refused.
                default: false
              seed:
                type: integer
                format: int64
                description: The seed of the sampler.
                default: 0
                minimum: 0
              infected:
                type: integer
                format: int64
                description: How many people are known to have heard.
                minimum: 0
              cases_only:
                type: boolean
                description: Whether everyone in the snapshot has heard, and none of them has a healthy neighbour.
              warnings:
                type: array
                items:
                  type: string
                description: What to keep in mind about it, in sentences.
              size:
                oneOf:
                - $ref: '#/components/schemas/CaseSize'
                  description: Null for an investigation that release 0.1 stored, until it is changed.
                - type: 'null'
              clock:
                oneOf:
                - $ref: '#/components/schemas/InvestigationClock'
                  description: Null where the record has no time.
                - type: 'null'
              graph:
                oneOf:
                - $ref: '#/components/schemas/GraphSpec'
                  description: |-
                    The graph that it was started on; null if it was started from files. The investigation has
                    a copy of its own, so added contacts do not show here.
                - type: 'null'
              id:
                type: string
                format: uuid
                description: The investigation's id.
              answers:
                type: integer
                format: int64
                description: How many answers are recorded.
                minimum: 0
              created_at:
                type: string
                format: date-time
                description: When it was made.
              import:
                oneOf:
                - $ref: '#/components/schemas/CaseReport'
                  description: How its files were read. Only the response that makes it from files has this.
                - type: 'null'
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_JobSummary:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            description: A job without its results.
            type: object
            required:
            - id
            - kind
            - status
            - created_at
            - cpu_seconds
            - graph
            - progress
            properties:
              id:
                type: string
                format: uuid
                description: The job's id.
              kind:
                $ref: '#/components/schemas/JobKind'
                description: What it finds out.
              status:
                $ref: '#/components/schemas/JobStatus'
                description: How far it has come.
              created_at:
                type: string
                format: date-time
                description: When it was made.
              started_at:
                type:
                - string
                - 'null'
                format: date-time
                description: When a worker first took it up.
              finished_at:
                type:
                - string
                - 'null'
                format: date-time
                description: When it ended, in whatever way.
              cpu_seconds:
                type: number
                format: double
                description: The processor time of the trials so far.
              error:
                oneOf:
                - $ref: '#/components/schemas/Problem'
                  description: Why the job failed, in the shape of a failed request.
                - type: 'null'
              name:
                type:
                - string
                - 'null'
                description: The name that its request gave it.
              graph:
                $ref: '#/components/schemas/GraphSpec'
                description: The network on which the rumor spreads.
              progress:
                $ref: '#/components/schemas/Progress'
                description: How many of its trials are done.
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_ListedContact:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            type: object
            description: Two people in contact.
            required:
            - from
            - to
            properties:
              from:
                type: string
                description: One end; in a directed graph, the one who can tell the other.
              to:
                type: string
                description: The other end.
              weight:
                type:
                - number
                - 'null'
                format: double
                description: Null in an unweighted graph.
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_ListedPerson:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            type: object
            description: A person of an investigation.
            required:
            - id
            - state
            - time
            properties:
              id:
                type: string
                description: Their id.
              label:
                type:
                - string
                - 'null'
                description: Their name, if it differs from the id.
              state:
                $ref: '#/components/schemas/PersonState'
                description: Whether they have heard.
              time:
                oneOf:
                - $ref: '#/components/schemas/Time'
                  description: When they heard.
                - type: 'null'
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_Preset:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            type: object
            description: A job that is ready to run.
            required:
            - name
            - title
            - group
            - needs_graph
            - job
            properties:
              name:
                type: string
                example: tree-batch-by-budget
              title:
                type: string
              group:
                $ref: '#/components/schemas/PresetGroup'
              citation:
                type:
                - string
                - 'null'
                description: The paper, with the number of the figure that this redraws.
              needs_graph:
                type: boolean
                description: |-
                  Whether `job.graph` is a placeholder for the Facebook graph, which you supply: SNAP's
                  `facebook_combined.txt`.
              job:
                $ref: '#/components/schemas/JobSpec'
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_RecordedAnswer:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            type: object
            description: An answer in an investigation.
            required:
            - id
            - type
            - node
            - answer
            properties:
              id:
                type: string
                format: uuid
                description: The id by which it is corrected or deleted.
              type:
                $ref: '#/components/schemas/QuestionType'
                description: What was asked.
              node:
                type: string
                description: Who was asked.
              answer:
                oneOf:
                - $ref: '#/components/schemas/GivenAnswer'
                  description: Null where the person would not or could not say.
                - type: 'null'
              set_aside:
                type:
                - string
                - 'null'
                description: Why the answer does not count at present. It counts again once that reason is gone.
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_Session:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            description: A simulated spread, a lying oracle and one guess.
            type: object
            required:
            - graph
            - spread
            - infected
            - budget
            - identity_truth
            - direction_truth
            - answer_mode
            - id
            - status
            - spent
            - remaining
            - created_at
            properties:
              graph:
                $ref: '#/components/schemas/GraphSpec'
                description: The network on which the rumor spreads.
              spread:
                $ref: '#/components/schemas/SpreadModel'
                description: How the rumor spreads.
              infected:
                $ref: '#/components/schemas/Infected'
                description: |-
                  How many nodes the rumor reaches. With `spread.duration` a session gives the number that it
                  did reach.
              budget:
                type: integer
                format: int64
                description: How many questions may be asked.
                minimum: 0
              identity_truth:
                $ref: '#/components/schemas/Truthfulness'
                description: The chance that "Are you the source?" is answered truthfully.
              direction_truth:
                $ref: '#/components/schemas/Truthfulness'
                description: The chance that "Who told you?" is answered truthfully.
              answer_mode:
                $ref: '#/components/schemas/AnswerMode'
                description: Whether a node that is asked again answers afresh, or repeats itself.
              time_error:
                type:
                - number
                - 'null'
                format: double
                description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
                minimum: 0
              time_truth:
                type:
                - number
                - 'null'
                format: double
                description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
                maximum: 1
                minimum: 0
              id:
                type: string
                format: uuid
                description: The session's id.
              status:
                $ref: '#/components/schemas/SessionStatus'
                description: Whether it still waits for its guess.
              spent:
                type: integer
                format: int64
                description: How many questions were asked.
                minimum: 0
              remaining:
                type: integer
                format: int64
                description: What is left of the budget.
                minimum: 0
              seed:
                type:
                - integer
                - 'null'
                format: int64
                description: |-
                  Your own seed, in the response that creates the session and in no later one, so that
                  you can hand the session to a player.
                minimum: 0
              redraws:
                type:
                - integer
                - 'null'
                format: int64
                description: |-
                  How many spreads died out before this one reached its size. Like the seed, it is only in the
                  response that creates the session, and there only if `spread` is not the default.
                minimum: 0
              challenge:
                oneOf:
                - $ref: '#/components/schemas/ChallengeSeat'
                  description: Present for a game of a challenge.
                - type: 'null'
              outcome:
                oneOf:
                - $ref: '#/components/schemas/Outcome'
                  description: Present once the session is closed.
                - type: 'null'
              created_at:
                type: string
                format: date-time
                description: When it was made.
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    Page_StoredGraph:
      type: object
      description: A part of a collection.
      required:
      - items
      properties:
        items:
          type: array
          items:
            type: object
            description: A stored graph. `nodes`, `edges` and `components` count the simple undirected graph.
            required:
            - id
            - name
            - nodes
            - edges
            - components
            - largest_component
            - weighted
            - directed
            - warnings
            - origin
            - shared
            - created_at
            properties:
              id:
                type: string
                format: uuid
                description: The id by which requests name it.
              name:
                type: string
                description: Shown in listings.
              nodes:
                type: integer
                format: int64
                description: How many nodes it has.
                minimum: 0
              edges:
                type: integer
                format: int64
                description: How many pairs of nodes are joined.
                minimum: 0
              components:
                type: integer
                format: int64
                description: How many connected pieces it has.
                minimum: 0
              largest_component:
                type: integer
                format: int64
                description: The most nodes that one spread can reach.
                minimum: 0
              weighted:
                type: boolean
                description: Whether the edges have weights.
              directed:
                type: boolean
                description: Whether the edges have directions.
              warnings:
                type: array
                items:
                  type: string
                description: What was dropped or is unusual, in sentences.
              origin:
                $ref: '#/components/schemas/GraphOrigin'
                description: Where it came from.
              import:
                oneOf:
                - $ref: '#/components/schemas/ImportReport'
                  description: What was detected in the file and done to it; null unless the graph was imported.
                - type: 'null'
              shared:
                type: boolean
                description: Whether every member may read and use it.
              created_at:
                type: string
                format: date-time
                description: When it was made.
          description: In the collection's order.
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
    PeopleChanges:
      type: object
      description: People to add or change together.
      required:
      - people
      properties:
        people:
          type: array
          items:
            $ref: '#/components/schemas/NewPerson'
          description: Someone who is not in the case is added to it.
          minItems: 1
      additionalProperties: false
    PersonState:
      type: string
      description: |-
        What is known of a person at the time of the snapshot. `infected` has heard, `active` has heard
        and still spreads it, `recovered` has heard and no longer does, and `healthy` has not heard.
      enum:
      - infected
      - active
      - recovered
      - healthy
      - unknown
    Piece:
      oneOf:
      - type: integer
        description: The piece with this number.
        minimum: 0
      - $ref: '#/components/schemas/Largest'
        description: The largest piece.
      description: |-
        Which connected piece of the infected nodes to take: its number, where 1 is the largest,
        or `"largest"`.
    PlacedNode:
      description: A node with its position.
      type: object
      required:
      - id
      - degree
      - infected
      - x
      - y
      properties:
        id:
          type: string
          description: The node's id.
        label:
          type:
          - string
          - 'null'
          description: The name that the graph's file gave the node, if it differs from the id.
        degree:
          type: integer
          format: int32
          description: In the whole graph.
          minimum: 0
        infected:
          type: boolean
          description: Whether it is known to have heard the rumor.
        state:
          oneOf:
          - $ref: '#/components/schemas/PersonState'
            description: Present if it is `active`, `recovered` or `unknown`.
          - type: 'null'
        x:
          type: number
          format: float
          description: From −1 to 1.
        y:
          type: number
          format: float
          description: From −1 to 1.
    PlanReport:
      type: object
      description: The smallest budget found for each strategy.
      required:
      - target
      - strategies
      properties:
        target:
          type: number
          format: double
        strategies:
          type: array
          items:
            $ref: '#/components/schemas/PlanRow'
    PlanRow:
      type: object
      description: One strategy's answer.
      required:
      - strategy
      - status
      - summary
      properties:
        strategy:
          $ref: '#/components/schemas/StrategySpec'
        status:
          $ref: '#/components/schemas/PlanStatus'
        budget:
          type:
          - integer
          - 'null'
          format: int64
          description: The smallest budget found to reach the target, to within 2% or one question.
          minimum: 0
        budget_ci95:
          oneOf:
          - $ref: '#/components/schemas/BudgetInterval'
            description: The uncertainty of `budget`.
          - type: 'null'
        repetitions_used:
          type:
          - integer
          - 'null'
          format: int64
          description: |-
            The best repetition count. This and the next two fields are for `budget` or, where there
            is none, for the budget that came closest.
          minimum: 0
        detection_rate:
          type:
          - number
          - 'null'
          format: double
        ci95:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          maxItems: 2
          minItems: 2
        theorem_budget:
          type:
          - integer
          - 'null'
          format: int64
          description: |-
            The budget that the paper's Theorem 1 (`sb_q`) or Theorem 2 (`id_q`) asks for, where its
            assumptions hold. Theorem 1's guarantee fails in simulation at the theorem's own r*.
          minimum: 0
        summary:
          type: string
          description: The answer as a sentence.
    PlanSpec:
      type: object
      description: A search for the smallest budget at which each strategy reaches a detection rate.
      properties:
        name:
          type:
          - string
          - 'null'
          description: A title for lists and plots.
          default: null
        graph:
          $ref: '#/components/schemas/GraphSpec'
          default:
            kind: regular_tree
            degree: 3
        spread:
          $ref: '#/components/schemas/SpreadModel'
          default:
            model: si
        infected:
          $ref: '#/components/schemas/Infected'
          description: How many nodes the rumor reaches, unless `spread.duration` is given.
          default: 400
        source:
          oneOf:
          - $ref: '#/components/schemas/NodeId'
            description: The source of every spread. By default each trial draws one.
          - type: 'null'
          default: null
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          default: independent
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
          default: null
          minimum: 0
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
          default: null
          maximum: 1
          minimum: 0
        trials:
          type: integer
          format: int64
          description: The trials for each budget that is tried.
          default: 1000
          minimum: 1
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: The same seed gives the same results. By default a fresh one is chosen and echoed.
          default: null
          minimum: 0
        target:
          type: number
          format: double
          description: The detection rate to reach.
          default: 0.95
          maximum: 1
          exclusiveMinimum: 0
        max_budget:
          type: integer
          format: int64
          description: A target that this budget does not reach is reported as out of reach.
          default: 2000
          minimum: 0
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          default: 1.0
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          default: 0.8
        strategies:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/JobStrategy'
          description: |-
            Where `repetitions` is left out the plan finds the best count; where it is a list, the
            best of those. The default is every strategy that asks questions, with `adaptive` held
            to 200 trials unless the spread is the paper's, on a regular tree.
          default: null
          minItems: 1
      additionalProperties: false
      example:
        target: 0.95
        direction_truth: 0.6
        strategies:
        - name: sb_mle
        - name: id_q
    PlanStatus:
      type: string
      description: '`out_of_reach` means that no budget tried, up to `max_budget`, reached the target.'
      enum:
      - searching
      - reached
      - out_of_reach
    PosteriorDiagnostic:
      type: object
      description: How far the sampled probabilities can be trusted.
      required:
      - converged
      - effective_samples
      - misplaced_mass
      - standard_error
      - chains
      - samples
      - reduced
      properties:
        converged:
          type: boolean
          description: |-
            Whether the chains agree well enough: `effective_samples` is at least 100, or
            `misplaced_mass` at most 0.1 after 100 steps or more. Chains that disagree run on, up to a
            bound. If this is still false, raise `effort`.
        effective_samples:
          type: number
          format: double
          description: |-
            How many independent steps would be as precise, judged by the differences between the
            halves of all chains.
        misplaced_mass:
          type: number
          format: double
          description: |-
            The estimated share of probability that sampling noise puts on the wrong nodes: the total
            variation distance from an endless run.
        standard_error:
          type: number
          format: double
          description: The largest standard error of any node's probability.
        chains:
          type: integer
          format: int32
          description: Independent Markov chains, each from its own start.
          minimum: 0
        samples:
          type: integer
          format: int64
          description: Steps kept after warming up, over all chains.
          minimum: 0
        reduced:
          type: boolean
          description: Whether the snapshot is so large that fewer steps were taken than `effort` asks for.
    PosteriorMethod:
      type: string
      description: How the probabilities were found.
      enum:
      - exact
      - sampled
      - rumor_centrality
    Preset:
      type: object
      description: A job that is ready to run.
      required:
      - name
      - title
      - group
      - needs_graph
      - job
      properties:
        name:
          type: string
          example: tree-batch-by-budget
        title:
          type: string
        group:
          $ref: '#/components/schemas/PresetGroup'
        citation:
          type:
          - string
          - 'null'
          description: The paper, with the number of the figure that this redraws.
        needs_graph:
          type: boolean
          description: |-
            Whether `job.graph` is a placeholder for the Facebook graph, which you supply: SNAP's
            `facebook_combined.txt`.
        job:
          $ref: '#/components/schemas/JobSpec'
    PresetGroup:
      type: string
      description: '`paper` redraws one of the paper''s figures. `robustness` breaks one of its assumptions.'
      enum:
      - paper
      - robustness
    Prior:
      type: string
      description: |-
        How nodes are scored from the snapshot alone; higher is better.

        `rumor_centrality` is the logarithm of the number of infection orders that start at the node.
        `bfs_heuristic` is the paper's estimator for graphs with cycles. `posterior` is the logarithm
        of the node's probability. `jordan` (minus the eccentricity), `distance` (minus the distance
        sum) and `netsleuth` (an eigenvector's entry) only rank.
      enum:
      - rumor_centrality
      - bfs_heuristic
      - jordan
      - distance
      - netsleuth
      - posterior
    Problem:
      type: object
      description: An error as RFC 9457 describes. Some codes add members, such as a file's `line`.
      required:
      - type
      - title
      - status
      - code
      - detail
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
          format: int32
          minimum: 0
        code:
          $ref: '#/components/schemas/Code'
        detail:
          type: string
          description: The field, the value and what would be accepted.
        request_id:
          type:
          - string
          - 'null'
          description: Also in the `X-Request-Id` header and the server's log.
      example:
        type: urn:whotold:problem:invalid_value
        title: A value is not acceptable
        status: 422
        code: invalid_value
        detail: identity_truth is 1.5; it must be a probability from 0 to 1
    Progress:
      type: object
      description: Progress in trials. A plan's total is an estimate until it ends.
      required:
      - done
      - total
      properties:
        done:
          type: integer
          format: int64
          minimum: 0
        total:
          type: integer
          format: int64
          minimum: 0
    Question:
      type: object
      description: A question to one node.
      required:
      - type
      - node
      properties:
        type:
          $ref: '#/components/schemas/QuestionType'
          description: What to ask. `time` needs a game with `time_error`, and no game has `state`.
        node:
          $ref: '#/components/schemas/NodeId'
          description: An infected node.
        repeat:
          type: integer
          format: int64
          description: How many times to ask. Each time costs 1.
          default: 1
          minimum: 1
      additionalProperties: false
    QuestionType:
      type: string
      description: |-
        `identity` asks "Are you the source?", `direction` "Who told you?", `time` "When did you hear?"
        and `state` "Have you heard?".
      enum:
      - identity
      - direction
      - time
      - state
    Questions:
      type: object
      description: Questions to ask together.
      required:
      - questions
      properties:
        questions:
          type: array
          items:
            $ref: '#/components/schemas/Question'
          description: They are asked in this order.
          minItems: 1
      additionalProperties: false
      example:
        questions:
        - type: identity
          node: '17'
        - type: direction
          node: '17'
          repeat: 3
    ReconstructedAnswer:
      type: object
      description: How far one answer fits the rest.
      required:
      - id
      - untrue
      properties:
        id:
          $ref: '#/components/schemas/AnswerId'
          description: Which answer.
        untrue:
          type:
          - number
          - 'null'
          format: double
          description: The chance that it is untrue; null if it was declined or does not count.
    ReconstructedNode:
      type: object
      description: What probably happened to one person. `introduced` and the `tellers` add up to `infected`.
      required:
      - id
      - state
      - infected
      - introduced
      - tellers
      properties:
        id:
          type: string
          description: Their id.
        label:
          type:
          - string
          - 'null'
          description: Their name, if it differs from the id.
        state:
          $ref: '#/components/schemas/PersonState'
          description: Their state on record.
        infected:
          type: number
          format: double
          description: The chance that they have heard.
        introduced:
          type: number
          format: double
          description: 'The chance that they heard it from no contact: as the source, or from outside.'
        tellers:
          type: array
          items:
            $ref: '#/components/schemas/LikelyTeller'
          description: Who may have told them, the likeliest first.
        time:
          oneOf:
          - $ref: '#/components/schemas/Time'
            description: The median of when they heard, if they did. Left out where the record has no clock.
          - type: 'null'
        time_interval:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Time'
          description: The first and the last time of the central 90% interval round it.
        time_untrue:
          type:
          - number
          - 'null'
          format: double
          description: The chance that the time with which they are listed is wrong by more than its error.
    Reconstruction:
      type: object
      description: What probably happened.
      required:
      - nodes
      - answers
      - spread
      properties:
        nodes:
          type: array
          items:
            $ref: '#/components/schemas/ReconstructedNode'
          description: Everyone who has heard or may have, the likeliest source first.
        answers:
          type: array
          items:
            $ref: '#/components/schemas/ReconstructedAnswer'
          description: Every answer, oldest first.
        spread:
          $ref: '#/components/schemas/InferredSpread'
          description: The numbers that were inferred.
    RecordedAnswer:
      type: object
      description: An answer in an investigation.
      required:
      - id
      - type
      - node
      - answer
      properties:
        id:
          type: string
          format: uuid
          description: The id by which it is corrected or deleted.
        type:
          $ref: '#/components/schemas/QuestionType'
          description: What was asked.
        node:
          type: string
          description: Who was asked.
        answer:
          oneOf:
          - $ref: '#/components/schemas/GivenAnswer'
            description: Null where the person would not or could not say.
          - type: 'null'
        set_aside:
          type:
          - string
          - 'null'
          description: Why the answer does not count at present. It counts again once that reason is gone.
    RecordedAnswers:
      type: object
      description: The answers that one request recorded.
      required:
      - answers
      properties:
        answers:
          type: array
          items:
            $ref: '#/components/schemas/RecordedAnswer'
          description: The answers of this request, each with the id by which it is corrected or deleted.
        warnings:
          type: array
          items:
            type: string
          description: The people and contacts that were added for them, if there are any.
    RepeatedQuestion:
      type: object
      description: A question whose type the route gives.
      required:
      - node
      properties:
        node:
          $ref: '#/components/schemas/NodeId'
          description: An infected node.
        repeat:
          type: integer
          format: int64
          description: How many times to ask. Each time costs 1.
          default: 1
          minimum: 1
      additionalProperties: false
      example:
        node: '17'
        repeat: 3
    RepetitionChoices:
      oneOf:
      - $ref: '#/components/schemas/Repetitions'
      - type: array
        items:
          $ref: '#/components/schemas/Repetitions'
      description: A repetition count or rule, or a list of them.
    RepetitionRule:
      type: string
      description: |-
        `auto` takes the count that detects the most in a short pilot simulation. `paper` takes the r* of the
        paper's Theorems 1 and 2, which is usually 1.
      enum:
      - auto
      - paper
    Repetitions:
      oneOf:
      - type: integer
        format: int64
        description: So many times.
        minimum: 0
      - $ref: '#/components/schemas/RepetitionRule'
        description: As often as the rule says.
      description: 'How often each question is repeated (the paper''s r): a count, or a rule that chooses one.'
    Report:
      type: object
      description: What a job has found so far.
      required:
      - progress
      - results
      - warnings
      properties:
        progress:
          $ref: '#/components/schemas/Progress'
        results:
          type: array
          items:
            $ref: '#/components/schemas/ResultRow'
          description: One row for each combination that has been played, or for each budget that a plan tried.
        plan:
          oneOf:
          - $ref: '#/components/schemas/PlanReport'
            description: Only for plans.
          - type: 'null'
        warnings:
          type: array
          items:
            type: string
    ResultRow:
      type: object
      description: The results of one combination of settings.
      required:
      - row
      - strategy
      - budget
      - identity_truth
      - direction_truth
      - trials
      - detected
      - detection_rate
      - ci95
      - mean_spent
      - mean_distance
      - redraws
      properties:
        row:
          type: integer
          format: int32
          description: The row's number, from 0, by which `baseline` and the table of trials name it.
          minimum: 0
        strategy:
          $ref: '#/components/schemas/StrategySpec'
          description: The strategy as it was asked for.
        repetitions_used:
          type:
          - integer
          - 'null'
          format: int64
          description: |-
            The repetition count; the rounded mean where a rule chose it for each snapshot. Null for
            strategies that have none.
          minimum: 0
        budget:
          type: integer
          format: int64
          minimum: 0
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
        trials:
          type: integer
          format: int64
          minimum: 0
        detected:
          type: integer
          format: int64
          description: The trials in which the strategy named the source.
          minimum: 0
        detection_rate:
          type: number
          format: double
        ci95:
          type: array
          items:
            type: number
            format: double
          description: Wilson's 95% interval for the detection rate.
          maxItems: 2
          minItems: 2
        mean_spent:
          type: number
          format: double
          description: The mean number of questions asked.
        mean_distance:
          type: number
          format: double
          description: The mean hops, within the snapshot, from the named node to the source.
        top5_rate:
          type:
          - number
          - 'null'
          format: double
          description: |-
            How often the source was among the first five. This and `mean_rank` are null unless the
            strategy ranks all nodes, as `center`, `sb_mle` and `adaptive` do.
        mean_rank:
          type:
          - number
          - 'null'
          format: double
          description: The mean place of the source in the strategy's ranking, from 1.
        mean_infected:
          type:
          - number
          - 'null'
          format: double
          description: The mean size of the spreads. Null for a job that release 0.1 ran.
        redraws:
          type: integer
          format: int64
          description: How many spreads died out before they reached `infected`, and were drawn again.
          minimum: 0
        difference:
          oneOf:
          - $ref: '#/components/schemas/Difference'
            description: Only where the request names a `baseline`, and not for that row itself.
          - type: 'null'
    Role:
      type: string
      description: What a key may reach.
      enum:
      - admin
      - member
    Rules:
      type: object
      description: The rules of a game, which the querier knows.
      required:
      - graph
      - spread
      - infected
      - budget
      - identity_truth
      - direction_truth
      - answer_mode
      properties:
        graph:
          $ref: '#/components/schemas/GraphSpec'
          description: The network on which the rumor spreads.
        spread:
          $ref: '#/components/schemas/SpreadModel'
          description: How the rumor spreads.
        infected:
          $ref: '#/components/schemas/Infected'
          description: |-
            How many nodes the rumor reaches. With `spread.duration` a session gives the number that it
            did reach.
        budget:
          type: integer
          format: int64
          description: How many questions may be asked.
          minimum: 0
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Are you the source?" is answered truthfully.
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Who told you?" is answered truthfully.
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          description: Whether a node that is asked again answers afresh, or repeats itself.
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
          minimum: 0
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
          maximum: 1
          minimum: 0
    Said:
      oneOf:
      - type: boolean
        description: Whether the node says that it is the source.
      - type: string
        description: Whom the node names as its teller.
      - type: number
        format: double
        description: When the node says that it heard, on a clock that reads 0 at the snapshot.
      description: |-
        Yes or no to an identity question; a neighbour's id to a direction question; a negative
        number to a time question.
    Sensitivity:
      type: object
      description: How far the leader depends on the model and on single statements.
      required:
      - leader
      - stable
      - summary
      - checks
      - tried
      - statements
      properties:
        leader:
          $ref: '#/components/schemas/SuspectStanding'
          description: Who leads in the posterior.
        stable:
          type: boolean
          description: Whether they lead in every check.
        summary:
          type: string
          description: The outcome in a sentence or two.
        checks:
          type: array
          items:
            $ref: '#/components/schemas/SensitivityCheck'
          description: The other models, then the most influential answer, then the most influential time.
        tried:
          type: integer
          description: 'How many answers and times were left out in turn: those nearest the leader.'
          minimum: 0
        statements:
          type: integer
          description: How many there are.
          minimum: 0
    SensitivityCheck:
      type: object
      description: The ranking after one change.
      required:
      - change
      - leader
      - probability
      properties:
        change:
          type: string
          description: The change, in words.
        spread:
          oneOf:
          - $ref: '#/components/schemas/SpreadModel'
            description: The other model, if the change is one of the model.
          - type: 'null'
        answer:
          type:
          - string
          - 'null'
          format: uuid
          description: The id of the answer, if a recorded answer was left out.
        leader:
          $ref: '#/components/schemas/SuspectStanding'
          description: Who leads then.
        probability:
          type: number
          format: double
          description: The chance that the posterior's own leader has then.
    Session:
      description: A simulated spread, a lying oracle and one guess.
      type: object
      required:
      - graph
      - spread
      - infected
      - budget
      - identity_truth
      - direction_truth
      - answer_mode
      - id
      - status
      - spent
      - remaining
      - created_at
      properties:
        graph:
          $ref: '#/components/schemas/GraphSpec'
          description: The network on which the rumor spreads.
        spread:
          $ref: '#/components/schemas/SpreadModel'
          description: How the rumor spreads.
        infected:
          $ref: '#/components/schemas/Infected'
          description: |-
            How many nodes the rumor reaches. With `spread.duration` a session gives the number that it
            did reach.
        budget:
          type: integer
          format: int64
          description: How many questions may be asked.
          minimum: 0
        identity_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Are you the source?" is answered truthfully.
        direction_truth:
          $ref: '#/components/schemas/Truthfulness'
          description: The chance that "Who told you?" is answered truthfully.
        answer_mode:
          $ref: '#/components/schemas/AnswerMode'
          description: Whether a node that is asked again answers afresh, or repeats itself.
        time_error:
          type:
          - number
          - 'null'
          format: double
          description: Allows "When did you hear?". It is the standard deviation of a truthful answer.
          minimum: 0
        time_truth:
          type:
          - number
          - 'null'
          format: double
          description: The chance that a reported time is truthful, by default 1. It needs `time_error`.
          maximum: 1
          minimum: 0
        id:
          type: string
          format: uuid
          description: The session's id.
        status:
          $ref: '#/components/schemas/SessionStatus'
          description: Whether it still waits for its guess.
        spent:
          type: integer
          format: int64
          description: How many questions were asked.
          minimum: 0
        remaining:
          type: integer
          format: int64
          description: What is left of the budget.
          minimum: 0
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: |-
            Your own seed, in the response that creates the session and in no later one, so that
            you can hand the session to a player.
          minimum: 0
        redraws:
          type:
          - integer
          - 'null'
          format: int64
          description: |-
            How many spreads died out before this one reached its size. Like the seed, it is only in the
            response that creates the session, and there only if `spread` is not the default.
          minimum: 0
        challenge:
          oneOf:
          - $ref: '#/components/schemas/ChallengeSeat'
            description: Present for a game of a challenge.
          - type: 'null'
        outcome:
          oneOf:
          - $ref: '#/components/schemas/Outcome'
            description: Present once the session is closed.
          - type: 'null'
        created_at:
          type: string
          format: date-time
          description: When it was made.
    SessionBaselines:
      type: object
      description: How the built-in strategies do on one game.
      required:
      - baselines
      properties:
        baselines:
          type: array
          items:
            $ref: '#/components/schemas/StrategyOutcome'
          description: One for each strategy.
    SessionStatus:
      type: string
      description: Whether a session still waits for its guess.
      enum:
      - open
      - closed
    SessionTruth:
      type: object
      description: What was hidden during a game.
      required:
      - seed
      - source
      - parents
      - order
      - redraws
      - transcript
      - lies
      - replay
      properties:
        seed:
          type: integer
          format: int64
          description: Replays the game in a new session.
          minimum: 0
        source:
          type: string
          description: The node that started the rumor.
        parents:
          type: object
          description: Who told each infected node. The source has no entry.
          additionalProperties:
            type: string
          propertyNames:
            type: string
        order:
          type: array
          items:
            type: string
          description: The infected nodes in the order of their infection.
        times:
          type:
          - object
          - 'null'
          description: |-
            When each of them heard, as a negative time before the snapshot. Absent under the default
            spread, which has no clock unless `time_error` is set.
          additionalProperties:
            type: number
            format: double
          propertyNames:
            type: string
        redraws:
          type: integer
          format: int64
          description: How many spreads died out before this one reached its size.
          minimum: 0
        transcript:
          type: array
          items:
            $ref: '#/components/schemas/JudgedExchange'
          description: Every question, oldest first.
        lies:
          type: array
          items:
            type: integer
            minimum: 0
          description: The positions in `transcript`, from 0, of the answers that were lies.
        replay:
          $ref: '#/components/schemas/NewSession'
          description: The request that deals this game again.
    Snapshot:
      type: object
      description: What the querier may see. Ids and the order of the lists say nothing about the source.
      required:
      - nodes
      - edges
      properties:
        nodes:
          type: array
          items:
            $ref: '#/components/schemas/SnapshotNode'
        edges:
          type: array
          items:
            type: array
            items:
              type: string
          description: Pairs of node ids.
        ties:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Tie'
          description: Present with `ties=true`.
      example:
        nodes:
        - id: '0'
          degree: 3
          infected: true
        - id: '1'
          degree: 3
          infected: true
        edges:
        - - '0'
          - '1'
    SnapshotLayout:
      type: object
      description: Positions for drawing those who have heard, or may have. They depend on nothing hidden.
      required:
      - kind
      - nodes
      - edges
      - infected
      - unknown
      - partial
      - edges_left_out
      properties:
        kind:
          $ref: '#/components/schemas/LayoutKind'
          description: How the positions were found.
        nodes:
          type: array
          items:
            $ref: '#/components/schemas/PlacedNode'
          description: The nodes that are drawn.
        edges:
          type: array
          items:
            type: array
            items:
              type: integer
              format: int32
              minimum: 0
          description: Pairs of positions in `nodes`.
        infected:
          type: integer
          description: The infected nodes of the whole snapshot.
          minimum: 0
        unknown:
          type: integer
          description: Its nodes of unknown state.
          minimum: 0
        partial:
          type: boolean
          description: Whether `nodes` is only the likely region of the snapshot.
        edges_left_out:
          type: integer
          description: Edges among `nodes` that were left out, because there are too many to draw.
          minimum: 0
    SnapshotNode:
      type: object
      description: A node as the querier sees it.
      required:
      - id
      - degree
      - infected
      properties:
        id:
          type: string
          description: The node's id.
        label:
          type:
          - string
          - 'null'
          description: The name that the graph's file gave the node, if it differs from the id.
        degree:
          type: integer
          format: int32
          description: In the whole graph.
          minimum: 0
        infected:
          type: boolean
          description: Whether it is known to have heard the rumor.
        state:
          oneOf:
          - $ref: '#/components/schemas/PersonState'
            description: Present if it is `active`, `recovered` or `unknown`.
          - type: 'null'
    SourceEstimate:
      description: What a built-in strategy asked, and whom it names.
      type: object
      required:
      - transcript
      - spent
      - remaining
      - estimate
      - strategy
      - budget
      properties:
        transcript:
          type: array
          items:
            $ref: '#/components/schemas/Exchange'
          description: The questions of this request, in order.
        spent:
          type: integer
          format: int64
          description: Of the session's budget, these questions included.
          minimum: 0
        remaining:
          type: integer
          format: int64
          description: What is left of the budget.
          minimum: 0
        estimate:
          type: string
          description: The node that the strategy names. It is not a guess until you make it one.
        strategy:
          $ref: '#/components/schemas/StrategySpec'
          description: As it was asked for.
        repetitions_used:
          type:
          - integer
          - 'null'
          format: int64
          description: Null for a strategy that does not repeat questions.
          minimum: 0
        prior_used:
          oneOf:
          - $ref: '#/components/schemas/Prior'
            description: The score that it started from, if it used one.
          - type: 'null'
        probability:
          type:
          - number
          - 'null'
          format: double
          description: The estimate's posterior probability, where the strategy has one.
        candidates:
          type:
          - integer
          - 'null'
          description: How many nodes the prior scored, if it pruned the others as unlikely.
          minimum: 0
        budget:
          type: integer
          format: int64
          description: The most that the strategy was allowed to spend.
          minimum: 0
    SourcePosterior:
      type: object
      description: The probability of being the source, or the first, of everyone who has heard or may have.
      required:
      - method
      - exact
      - nodes
      - level
      - credible_set
      - credible_mass
      - effort
      properties:
        method:
          $ref: '#/components/schemas/PosteriorMethod'
          description: How the probabilities were computed.
        exact:
          type: boolean
          description: Whether they are free of sampling and of approximation.
        nodes:
          type: array
          items:
            $ref: '#/components/schemas/NodeProbability'
          description: Likeliest first.
        level:
          type: number
          format: double
          description: The probability that the credible set was asked to hold.
        credible_set:
          type: array
          items:
            type: string
          description: The fewest nodes whose probabilities reach `level`, likeliest first.
        credible_mass:
          type: number
          format: double
          description: The probability that the credible set holds.
        effort:
          type: number
          format: double
          description: How long was sampled, as a multiple of the default.
        diagnostic:
          oneOf:
          - $ref: '#/components/schemas/PosteriorDiagnostic'
            description: How well the sampler converged; null where nothing was sampled.
          - type: 'null'
        note:
          type:
          - string
          - 'null'
          description: What to keep in mind about these numbers.
    SpreadFamily:
      type: string
      description: |-
        How an edge of weight w passes the rumor on. `si`: at the constant rate `rate` × w. `sir`:
        likewise, until the teller recovers. `cascade`: with the chance 1 − (1 − `chance`)^w, after a
        Gamma `delay`. `auto`: a family that holds all of these, with numbers inferred from the record.
      enum:
      - si
      - sir
      - cascade
      - auto
    SpreadModel:
      type: object
      description: |-
        How the rumor spreads. The default is the paper's model. Inference estimates each number that
        is left out, and a simulation takes its default.
      properties:
        model:
          $ref: '#/components/schemas/SpreadFamily'
          description: The family.
          default: si
        variation:
          type:
          - number
          - 'null'
          format: double
          description: |-
            For `si`: the standard deviation of a hidden Gamma factor, of mean 1, on each directed
            edge's rate. It is 0 unless given.
          default: null
        rate:
          type:
          - number
          - 'null'
          format: double
          description: |-
            For `si` and `sir`: tellings per unit of time along an edge of weight 1. A simulation's
            default is 1.
          default: null
        recovery:
          type:
          - number
          - 'null'
          format: double
          description: 'For `sir`: recoveries per unit of time. A simulation''s default is 1.'
          default: null
        chance:
          type:
          - number
          - 'null'
          format: double
          description: |-
            For `cascade`: the chance that an edge of weight 1 ever transmits. A simulation's default
            is 0.5.
          default: null
        delay:
          oneOf:
          - $ref: '#/components/schemas/Delay'
            description: For `cascade`.
          - type: 'null'
          default: null
        duration:
          type:
          - number
          - 'null'
          format: double
          description: The time from the start to the snapshot. A simulation then stops there, whatever its size.
          default: null
        weights:
          type: boolean
          description: Whether the graph's weights count.
          default: false
        directed:
          type: boolean
          description: Whether the rumor follows the graph's directions.
          default: false
        introductions:
          type: boolean
          description: Whether anyone may also hear it from outside the graph. For investigations only.
          default: false
      additionalProperties: false
      example:
        model: sir
        rate: 2
        recovery: 1
    Standing:
      type: object
      description: How one entry has done.
      required:
      - rank
      - id
      - name
      - games
      - finished
      - detected
      - detection_rate
      - ci95
      - mean_spent
      - baselines
      - created_at
      properties:
        rank:
          type: integer
          description: From 1. Entries that tie share a rank.
          minimum: 0
        id:
          type: string
          format: uuid
          description: The entry's id.
        name:
          type: string
          description: The name that its player gave.
        games:
          type: integer
          format: int64
          description: How many games it has.
          minimum: 0
        finished:
          type: integer
          format: int64
          description: Games with a guess. The others count as misses.
          minimum: 0
        detected:
          type: integer
          format: int64
          description: Games whose guess was right.
          minimum: 0
        detection_rate:
          type: number
          format: double
          description: The share of all its games whose guess was right.
        ci95:
          type: array
          items:
            type: number
            format: double
          description: The Wilson interval of the detection rate.
          maxItems: 2
          minItems: 2
        mean_spent:
          type: number
          format: double
          description: Questions a game, over all games.
        baselines:
          type: array
          items:
            $ref: '#/components/schemas/Baseline'
          description: Its comparison with each built-in strategy.
        created_at:
          type: string
          format: date-time
          description: When it was made.
    StatusReport:
      type: object
      description: One word in the column of statuses.
      required:
      - word
      - count
      properties:
        word:
          type: string
          description: The word as it first occurs. It is empty for blank cells.
        count:
          type: integer
          format: int64
          description: The rows that have it.
          minimum: 0
        state:
          oneOf:
          - $ref: '#/components/schemas/PersonState'
            description: What it became; null if it is not recognised.
          - type: 'null'
    StoredGraph:
      type: object
      description: A stored graph. `nodes`, `edges` and `components` count the simple undirected graph.
      required:
      - id
      - name
      - nodes
      - edges
      - components
      - largest_component
      - weighted
      - directed
      - warnings
      - origin
      - shared
      - created_at
      properties:
        id:
          type: string
          format: uuid
          description: The id by which requests name it.
        name:
          type: string
          description: Shown in listings.
        nodes:
          type: integer
          format: int64
          description: How many nodes it has.
          minimum: 0
        edges:
          type: integer
          format: int64
          description: How many pairs of nodes are joined.
          minimum: 0
        components:
          type: integer
          format: int64
          description: How many connected pieces it has.
          minimum: 0
        largest_component:
          type: integer
          format: int64
          description: The most nodes that one spread can reach.
          minimum: 0
        weighted:
          type: boolean
          description: Whether the edges have weights.
        directed:
          type: boolean
          description: Whether the edges have directions.
        warnings:
          type: array
          items:
            type: string
          description: What was dropped or is unusual, in sentences.
        origin:
          $ref: '#/components/schemas/GraphOrigin'
          description: Where it came from.
        import:
          oneOf:
          - $ref: '#/components/schemas/ImportReport'
            description: What was detected in the file and done to it; null unless the graph was imported.
          - type: 'null'
        shared:
          type: boolean
          description: Whether every member may read and use it.
        created_at:
          type: string
          format: date-time
          description: When it was made.
    StrategyBounds:
      type: object
      description: What the paper proves of one strategy.
      required:
      - repetitions_used
      - detection
      - sufficient_budget
      properties:
        r_star:
          type:
          - integer
          - 'null'
          format: int64
          description: The theorem's repetition count at this budget; null where its formula is undefined.
          minimum: 0
        repetitions_used:
          type: integer
          format: int64
          description: 'The count that `detection` is for: the one asked for, or else r*, or else 1.'
          minimum: 0
        detection:
          $ref: '#/components/schemas/Bound'
          description: A lower bound on the detection probability as the snapshot grows without end.
        sufficient_budget:
          $ref: '#/components/schemas/Bound'
          description: The budget from which the theorem promises a detection probability of 1 − delta at r*.
    StrategyName:
      type: string
      description: |-
        `center` asks nothing. `sb_q` and `sb_mle` put the identity question to a batch of nodes.
        `id_q` and `id_mle` walk from the centre along the direction answers. `adaptive` keeps a
        posterior and chooses each question by it.
      enum:
      - center
      - sb_q
      - sb_mle
      - id_q
      - id_mle
      - adaptive
    StrategyOutcome:
      description: How a built-in strategy, at its defaults, ends a game that it plays from the start.
      type: object
      required:
      - guess
      - correct
      - source
      - distance
      - strategy
      - spent
      properties:
        guess:
          type: string
          description: The node that was guessed.
        correct:
          type: boolean
          description: Whether that is the source.
        source:
          type: string
          description: The node that started the rumor.
        distance:
          type: integer
          format: int32
          description: Hops from the guess to the source, within the snapshot.
          minimum: 0
        strategy:
          $ref: '#/components/schemas/StrategyName'
          description: Which strategy.
        spent:
          type: integer
          format: int64
          description: How many questions it asks.
          minimum: 0
    StrategySpec:
      type: object
      description: A strategy and its settings. A setting that the strategy does not have is refused.
      properties:
        name:
          $ref: '#/components/schemas/StrategyName'
          description: Which strategy.
          default: adaptive
        repetitions:
          oneOf:
          - $ref: '#/components/schemas/Repetitions'
            description: For `sb_q`, `sb_mle`, `id_q` and `id_mle`. The default is `"auto"`.
          - type: 'null'
          default: null
        prior:
          oneOf:
          - $ref: '#/components/schemas/Prior'
            description: |-
              The default is `rumor_centrality` on regular trees and cases-only snapshots and
              `bfs_heuristic` elsewhere, but `posterior` for `adaptive`.
          - type: 'null'
          default: null
        question_types:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/QuestionType'
          description: |-
            For `adaptive`: the kinds of question that it may ask. The default is `identity` and
            `direction`, and `time` where the game allows it.
          default: null
          maxItems: 3
          minItems: 1
        confidence:
          type:
          - number
          - 'null'
          format: double
          description: 'For `adaptive`: stop asking once one node has this probability. The default is 0.9999.'
          default: null
          maximum: 1
          exclusiveMinimum: 0
        effort:
          type:
          - number
          - 'null'
          format: double
          description: 'For `adaptive`: how much to sample where the posterior is not exact. The default is 1.'
          default: null
          minimum: 0.01
        assumes:
          oneOf:
          - $ref: '#/components/schemas/Assumptions'
            description: What the strategy believes in place of the truth.
          - type: 'null'
          default: null
      additionalProperties: false
      example:
        name: id_q
        repetitions: 3
    Suspect:
      type: object
      description: A leading suspect, with the evidence.
      required:
      - id
      - name
      - probability
      - steps
      - for
      - against
      - neutral
      properties:
        id:
          type: string
          description: Their id.
        name:
          type: string
          description: What the sentences call them.
        probability:
          type: number
          format: double
          description: The chance that they were first, as in the posterior.
        steps:
          $ref: '#/components/schemas/EvidenceSteps'
          description: Their chance on parts of the evidence.
        for:
          type: array
          items:
            type: string
          description: What speaks for their having been first.
        against:
          type: array
          items:
            type: string
          description: What speaks against it.
        neutral:
          type: array
          items:
            type: string
          description: What counts neither way, or is missing.
    SuspectStanding:
      type: object
      description: Someone's chance of being the source.
      required:
      - id
      - name
      - probability
      properties:
        id:
          type: string
          description: Their id.
        name:
          type: string
          description: What the sentences call them.
        probability:
          type: number
          format: double
          description: The chance that they were first.
    Tie:
      type: object
      description: An edge of a weighted or directed graph, seen from an end that is in the snapshot.
      required:
      - from
      - to
      - weight
      - outward
      properties:
        from:
          type: string
          description: The id of that end.
        to:
          type: string
          description: The id of the other end, which may be healthy.
        weight:
          type: number
          format: double
          description: The weight with directions ignored, which in a directed graph is the sum over both ways.
        outward:
          type:
          - number
          - 'null'
          format: double
          description: The weight of the way from `from` to `to`, or null if the edge only leads the other way.
    Time:
      oneOf:
      - type: number
      - type: string
        pattern: ^\d{4}-\d{2}-\d{2}([T ].+)?$
      description: A number, or an ISO 8601 date with or without a time of day. Larger is later. A date alone stands for the whole day.
      examples:
      - 2026-11-03
    Transcript:
      type: object
      description: Questions with their answers.
      required:
      - transcript
      - spent
      - remaining
      properties:
        transcript:
          type: array
          items:
            $ref: '#/components/schemas/Exchange'
          description: The questions of this request, in order.
        spent:
          type: integer
          format: int64
          description: Of the session's budget, these questions included.
          minimum: 0
        remaining:
          type: integer
          format: int64
          description: What is left of the budget.
          minimum: 0
    Truthfulness:
      oneOf:
      - type: number
        format: double
        description: The same chance for every node.
      - $ref: '#/components/schemas/HiddenTruthfulness'
        description: A chance that differs from node to node.
      - $ref: '#/components/schemas/Unknown'
        description: To be inferred from the record.
      description: |-
        The chance of a true answer: one number for all nodes, or a distribution from which each
        node draws its own hidden value. Inference also takes `"unknown"`, and estimates it.
      example: 0.7
    Truthfulnesses:
      oneOf:
      - $ref: '#/components/schemas/Truthfulness'
      - type: array
        items:
          $ref: '#/components/schemas/Truthfulness'
      description: A truthfulness, or a list of them.
    Unknown:
      type: string
      description: The word `"unknown"`.
      enum:
      - unknown
  securitySchemes:
    key:
      type: http
      scheme: bearer
  responses:
    Problem:
      description: A problem whose `detail` names the cause.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
tags:
- name: sessions
  description: A simulated spread and a lying oracle
- name: investigations
  description: A real spread and real answers
- name: graphs
  description: Generated and imported graphs
- name: jobs
  description: Monte Carlo batches
- name: plans
  description: The budget that a detection rate needs
- name: challenges
  description: Agents against the built-in strategies
- name: paper
  description: The paper's bounds and figures
- name: server
  description: Health, metrics and identity
security:
- {}
- key: []
