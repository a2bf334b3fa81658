import { expect, test } from "vitest";
import { failure } from "../../../../testing/observe";
import { csv, indented, nested, rows } from "../index";
import { readAsFile } from "../testing/read-as-file";
import { outline } from "../testing/trees";

const read = (extension, content, options) =>
  readAsFile(
    `a.${extension}`,
    typeof content === "string" ? content : JSON.stringify(content),
    options,
  );

function givesTree(extension, content, expected) {
  const { tree, refusal } = read(extension, content);
  expect(tree ?? refusal).toBe(expected);
}

test.each([
  ["csv", "id,parent_id,name,Sort Order\n1,,Menu,0\n2,1,B,10\n3,1,A,9\n", "Menu(A,B)"],
  ["csv", "id;parent_id;name;sort\n1;;Menu;0\n2;1;B;1,5\n3;1;A;0,5\n", "Menu(A,B)"],
  ["csv", "id,parent_id,name,rank\n1,,Menu,0\n2,1,B,2\n3,1,A,1\n", "Menu(B,A)"],
  ["csv", "id,parent_id,name,order_num\n1,,Menu,0\n2,1,B,2\n3,1,A,1\n", "Menu(A,B)"],
  ["csv", "id,parent_id,name,lft,rgt\n1,,Menu,1,6\n2,1,B,4,5\n3,1,A,2,3\n", "Menu(A,B)"],
  [
    "json",
    [
      {
        id: 1,
        name: "M",
        children: [
          { id: 2, name: "B", order: 2 },
          { id: 3, name: "A", order: 1 },
        ],
      },
    ],
    "M(B,A)",
  ],
  ["csv", "term_id,name,parent,term_order\n1,A,0,0\n2,x,1,2\n3,y,1,1\n", "A(y,x)"],
  ["csv", "id,parent_id,name,order_by\n1,,A,1\n2,1,x,2\n3,1,y,1\n", "A(y,x)"],
  ["csv", "id,parent_id,name,SortIdx\n1,,A,1\n2,1,x,2\n3,1,y,1\n", "A(y,x)"],
  [
    "yaml",
    '- {id: "1", parent: null, index: 0, data: {name: A}}\n- {id: "2", parent: "1", index: 1, data: {name: x}}\n- {id: "3", parent: "1", index: 0, data: {name: y}}\n',
    "A(y,x)",
  ],
])("siblings follow a column of order, and no other: %s %j", givesTree);

test.each([
  [
    "csv",
    ",id,parent,name\n0,1,,Fruit\n1,2,1.0,Apple\n2,3,1.0,Pear\n3,4,,Nuts\n",
    "Fruit(Apple,Pear),Nuts",
  ],
  [
    "csv",
    '"","id","parent","name"\n"1",1,NA,"Fruit"\n"2",2,1,"Apple"\n"3",3,1,"Pear"\n"4",4,NA,"Nuts"\n',
    "Fruit(Apple,Pear),Nuts",
  ],
  ["csv", "id,parent,name\n1,,Fruit\n2,1,Apple\n3,0,Pear\n", "Fruit(Apple),Pear"],
  [
    "csv",
    "id;parent_id;name\n1;;Fruit\n2;1,0;Apple\n3;1,0;Pear\n4;;Nuts\n",
    "Fruit(Apple,Pear),Nuts",
  ],
  [
    "yml",
    "- id: 1\n  name: Fruit\n  parent: 0\n- id: 2\n  name: Apple\n  parent: 1\n",
    "Fruit(Apple)",
  ],
  ["csv", "id,parent,name\n1.0,,A\n2.0,1,x\n3.0,1,y\n", "A(x,y)"],
  ["csv", "id,parent_id,name\n1,(null),A\n2,1,x\n3,1,y\n", "A(x,y)"],
  ["csv", "id,parent_id,name\n1,—,A\n2,1,x\n3,1,y\n", "A(x,y)"],
])("markers and decimals are understood: %s %j", givesTree);

test.each([
  ["csv", "Mitarbeiter;Vorgesetzter;Abteilung\nAnn;;IT\nBob;Ann;IT\nCy;Ann;HR\n", "Ann(Bob,Cy)"],
  ["csv", "Supervisor,Employee\n,Ann\nAnn,Bob\nAnn,Cy\n", "Ann(Bob,Cy)"],
  [
    "csv",
    "EMPNO,ENAME,JOB,MGR,SAL,DEPTNO\n7839,KING,PRESIDENT,,5000,10\n7698,BLAKE,MANAGER,7839,2850,30\n7499,ALLEN,SALESMAN,7698,1600,30\n",
    "KING(BLAKE(ALLEN))",
  ],
  [
    "tsv",
    "Relational ID System\t\t\tTiers\t\nUnique ID\tParent\tName\tTier 1\tTier 2\n1\t\tFruit\tFruit\t\n2\t1\tApple\tFruit\tApple\n3\t1\tPear\tFruit\tPear\n4\t\tNuts\tNuts\t\n",
    "Fruit(Apple,Pear),Nuts",
  ],
  [
    "csv",
    "ID,Task,Predecessors,Outline Level\n1,Fruit,,1\n2,Apple,,2\n3,Pear,2,2\n4,Nuts,3,1\n",
    "Fruit(Apple,Pear),Nuts",
  ],
  [
    "csv",
    "ID,WBS,Task,Depends on\n1,1,Fruit,\n2,1.1,Apple,\n3,1.2,Pear,2\n4,2,Nuts,3\n",
    "Fruit(Apple,Pear),Nuts",
  ],
  ["csv", "ids,labels,parents\nf,Fruit,\na,Apple,f\np,Pear,f\nn,Nuts,\n", "Fruit(Apple,Pear),Nuts"],
  ["csv", "Person,Mentor\nAnn,-\nBob,Ann\nCy,Bob\n", "Ann(Bob(Cy))"],
  ["csv", "Nr,Bezeichnung,Oberknoten\n10,HQ,0\n20,East,10\n30,West,10\n", "HQ(East,West)"],
])("the parents are the column whose values are another's: %s %j", givesTree);

test.each([
  ["csv", "Name,Title,Manager\nAnn,CEO,\nBob,CTO,Ann\n", "Ann(Bob)"],
  [
    "csv",
    "employee_id,first_name,last_name,job_title,manager_id,department_id\n1,Ann,Ash,CEO,,1\n2,Bob,Birch,CTO,1,1\n",
    "Ann Ash(Bob Birch)",
  ],
  ["csv", "id,employee,title,manager_id\n1,Ann,CEO,\n2,Bob,CTO,1\n", "Ann(Bob)"],
  [
    "csv",
    "id,parent_id,slug,name_en,name_fr\n1,,f-x,Fruit,Fruits\n2,1,a-x,Apple,Pomme\n",
    "Fruit(Apple)",
  ],
  [
    "json",
    [{ key: "0", data: { name: "Fruit" }, children: [{ key: "0-0", data: { name: "Apple" } }] }],
    "Fruit(Apple)",
  ],
  [
    "json",
    [{ value: "f", label: "Fruit", children: [{ value: "a", label: "Apple" }] }],
    "Fruit(Apple)",
  ],
  [
    "csv",
    "id,title,who,manager_id\n1,CEO,Ann,\n2,Engineer,Bob,1\n3,Engineer,Cy,1\n",
    "Ann(Bob,Cy)",
  ],
  [
    "csv",
    "Issue key,Issue id,Summary,Assignee,Parent id,Project name\nP-1,101,Epic,Ann,,Proj\nP-2,102,Story,Bob,101,Proj\nP-3,103,Bug,Cy,101,Proj\n",
    "Epic(Story,Bug)",
  ],
  [
    "csv",
    "code,parent_code,type,description\nA,,section,Fruit\nA1,A,division,Apple\nA2,A,group,Pear\n",
    "Fruit(Apple,Pear)",
  ],
  [
    "csv",
    "id,title,reports_to,email,city\n1,CEO,,a@x,Rome\n2,CTO,1,b@x,Oslo\n3,CFO,1,c@x,Bern\n",
    "CEO(CTO,CFO)",
  ],
])("the label is the one a person would pick: %s %j", givesTree);

test.each([
  [
    "csv",
    "Kingdom,Phylum,Class\nAnimalia,Chordata,Aves\nAnimalia,Chordata,Mammalia\nAnimalia,Mollusca,Bivalvia\nPlantae,Bryophyta,Bryopsida\n",
    "Animalia(Chordata(Aves,Mammalia),Mollusca(Bivalvia)),Plantae(Bryophyta(Bryopsida))",
  ],
  ["csv", "Category,Subcategory\nFruit,Apple\nFruit,Pear\nNuts,\n", "Fruit(Apple,Pear),Nuts"],
  [
    "csv",
    "Region,Country\nEurope,France\n,Spain\nAsia,Japan\n,China\n",
    "Europe(France,Spain),Asia(Japan,China)",
  ],
  ["csv", "Level,Part\n0,Bike\n.1,Frame\n..2,Tube\n.1,Wheel\n", "Bike(Frame(Tube),Wheel)"],
  ["csv", "No.,Task\n1,Plan\n1.1,Scope\n1.9,X\n1.10,Y\n2,Build\n", "Plan(Scope,X,Y),Build"],
  ["csv", "id,name,path\n1,Fruit,1\n2,Apple,1/2\n3,Pear,1/3\n4,Nuts,4\n", "Fruit(Apple,Pear),Nuts"],
  [
    "csv",
    "id,category\n1,Fruit\n2,Fruit > Apple\n3,Fruit > Pear\n4,Nuts\n",
    "Fruit(Apple,Pear),Nuts",
  ],
  ["csv", "1,Fruit,,\n2,Fruit,Apple,\n3,Fruit,Pear,\n4,Nuts,,\n", "Fruit(Apple,Pear),Nuts"],
  [
    "json",
    {
      sha: "x",
      tree: [
        { path: "a", type: "tree" },
        { path: "a/b", type: "blob" },
        { path: "a/c", type: "blob" },
      ],
    },
    "a(b,c)",
  ],
  ["txt", "1 Plan\n1.1 Scope\n1.2 Budget\n2 Build\n", "Plan(Scope,Budget),Build"],
  [
    "txt",
    "# Google_Product_Taxonomy_Version: 2021\n1 - Fruit\n2 - Fruit > Apple\n3 - Fruit > Pear\n4 - Nuts\n",
    "Fruit(Apple,Pear),Nuts",
  ],
  ["txt", "Fruit > Apple\nFruit > Pear\nNuts\n", "Fruit(Apple,Pear),Nuts"],
  [
    "csv",
    "Department,Team\nFruit,Apple\nFruit,Pear\nVeg,Leek\nVeg,Kale\n",
    "Fruit(Apple,Pear),Veg(Leek,Kale)",
  ],
  [
    "csv",
    "Area ID,Area,Team ID,Team,Person\n1,Ops,11,Desk,Ann\n1,Ops,11,Desk,Bob\n1,Ops,12,Field,Cy\n2,Law,21,Tax,Di\n",
    "Ops(Desk(Ann,Bob),Field(Cy)),Law(Tax(Di))",
  ],
  ["csv", "Plan\n  Scope\n  Risk\nDo\n", "Plan(Scope,Risk),Do"],
  ["csv", "Home\nHome > Kitchen\nHome > Kitchen > Pans\nToys\n", "Home(Kitchen(Pans)),Toys"],
  ["csv", "Category\nHome > Pans\nHome > Pots\nToys\n", "Home(Pans,Pots),Toys"],
  [
    "csv",
    "Account,Type\nAssets,a\nAssets:Bank,a\nAssets:Bank:Giro,a\nAssets:Cash,a\n",
    "Assets(Bank(Giro),Cash)",
  ],
  ["csv", "Tier,Item\n1,Fruit\n2,Apple\n2,Pear\n1,Nuts\n", "Fruit(Apple,Pear),Nuts"],
  [
    "csv",
    "Division,Department,Employee,Title,Salary\nSales,East,Ann,Rep,1\n,,Bob,Rep,2\n,West,Cy,Lead,3\nHR,Pay,Di,Clerk,4\n",
    "Sales(East(Ann,Bob),West(Cy)),HR(Pay(Di))",
  ],
  [
    "csv",
    "Category,Item,Notes\nFruit,Apple,crisp\n,Pear,soft\nNuts,Pecan,sweet\n",
    "Fruit(Apple,Pear),Nuts(Pecan)",
  ],
  [
    "csv",
    "Category,Item,Notes\nFruit,Apple,crisp\nFruit,Pear,soft\nNuts,Pecan,sweet\n",
    "Fruit(Apple,Pear),Nuts(Pecan)",
  ],
])("levels, depths, outline numbers and paths are read: %s %j", givesTree);

test.each([
  [
    "json",
    {
      status: 200,
      result: {
        total: 2,
        items: [
          { id: 1, pid: 0, title: "Fruit" },
          { id: 2, pid: 1, title: "Apple" },
        ],
      },
    },
    "Fruit(Apple)",
  ],
  ["json", { data: { tree: { name: "Fruit", kids: [{ name: "Apple" }] } } }, "Fruit(Apple)"],
  [
    "json",
    [
      { model: "c", pk: 1, fields: { name: "Fruit", parent: null } },
      { model: "c", pk: 2, fields: { name: "Apple", parent: 1 } },
    ],
    "Fruit(Apple)",
  ],
  [
    "json",
    [
      { id: 1, name: "Fruit", parent: null },
      { id: 2, name: "Apple", parent: { id: 1, name: "Fruit" } },
    ],
    "Fruit(Apple)",
  ],
  ["json", { Fruit: ["Apple", "Pear"], Nuts: [] }, "Fruit(Apple,Pear),Nuts"],
  ["json", { a: ["b", "c"], b: ["d"], c: [], d: [] }, "a(b(d),c)"],
  [
    "json",
    { "1": { name: "Fruit", parent: null }, "2": { name: "Apple", parent: "1" } },
    "Fruit(Apple)",
  ],
  [
    "json",
    [
      { id: "/m/0", name: "Fruit", child_ids: ["/m/1"], restrictions: [] },
      { id: "/m/1", name: "Apple", child_ids: [] },
    ],
    "Fruit(Apple)",
  ],
  [
    "json",
    [{ n: "Fruit", c: [{ n: "Apple" }, { n: "Pear" }] }, { n: "Nuts" }],
    "Fruit(Apple,Pear),Nuts",
  ],
  [
    "json",
    [
      {
        nombre: "Fruit",
        hijos: [
          { nombre: "Apple", hijos: [] },
          { nombre: "Pear", hijos: [] },
        ],
      },
      { nombre: "Nuts", hijos: [] },
    ],
    "Fruit(Apple,Pear),Nuts",
  ],
  [
    "json",
    {
      roots: {
        bar: { name: "Bar", type: "folder", id: "1", children: [{ id: "2", name: "A", url: "u" }] },
        other: { id: "3", name: "Other", children: [] },
      },
      version: 1,
    },
    "Bar(A),Other",
  ],
  [
    "json",
    [
      { name: "Home", path: "/", routes: [{ name: "A", path: "/a" }] },
      { name: "B", path: "/b" },
    ],
    "Home(A),B",
  ],
  [
    "jsonl",
    '{"name":"Fruit","children":[{"name":"Apple"}]}\n{"name":"Nuts"}\n',
    "Fruit(Apple),Nuts",
  ],
  ["ndjson", '{"k":"a","up":null}\r\n{"k":"b","up":"a"}\r\n\r\n', "a(b)"],
  [
    "yml",
    "- title: Fruit\n  sections:\n  - local: a\n    title: Apple\n- title: Nuts\n",
    "Fruit(Apple),Nuts",
  ],
  [
    "json",
    {
      data: {
        categories: {
          edges: [
            { node: { id: "1", name: "A", parent: null } },
            { node: { id: "2", name: "x", parent: { id: "1" } } },
            { node: { id: "3", name: "y", parent: { id: "1" } } },
            { node: { id: "4", name: "z", parent: { id: "2" } } },
          ],
        },
      },
    },
    "A(x(z),y)",
  ],
  [
    "json",
    {
      data: [
        { id: "1", type: "cat", attributes: { name: "A", parent_id: null } },
        { id: "2", type: "cat", attributes: { name: "x", parent_id: 1 } },
        { id: "3", type: "cat", attributes: { name: "y", parent_id: 1 } },
      ],
    },
    "A(x,y)",
  ],
  ["json", { name: "A", children: { x: { size: 1 }, y: { size: 2 } } }, "A(x,y)"],
  [
    "json",
    {
      name: "app",
      version: "1.0.0",
      dependencies: {
        a: { version: "1.0.0", dependencies: { b: { version: "2.0.0" } } },
        c: { version: "3" },
      },
    },
    "app(a(b),c)",
  ],
  [
    "json",
    [
      { source: "A", target: "x" },
      { source: "A", target: "y" },
    ],
    "A(x,y)",
  ],
  [
    "json",
    [
      { parent: "A", child: "x" },
      { parent: "A", child: "y" },
    ],
    "A(x,y)",
  ],
  [
    "json",
    {
      columns: ["id", "parent", "name"],
      data: [
        [1, null, "A"],
        [2, 1, "x"],
        [3, 1, "y"],
      ],
    },
    "A(x,y)",
  ],
  [
    "json",
    {
      id: { "0": 1, "1": 2, "2": 3 },
      parent: { "0": null, "1": 1.0, "2": 1.0 },
      name: { "0": "A", "1": "x", "2": "y" },
    },
    "A(x,y)",
  ],
  ["json", { ids: ["A", "x", "y"], parents: ["", "A", "A"] }, "A(x,y)"],
  [
    "ndjson",
    '{"_id":{"$oid":"a1"},"name":"A","parent":null}\n{"_id":{"$oid":"a2"},"name":"x","parent":{"$oid":"a1"}}\n{"_id":{"$oid":"a3"},"name":"y","parent":{"$oid":"a1"}}\n',
    "A(x,y)",
  ],
  [
    "json",
    { v: 1, regions: { EU: { has: ["fr", "es"] }, fr: { has: ["paris"] } } },
    "EU(fr(paris),es)",
  ],
  ["json", [{ id: "a", team: ["c", "b"] }, { id: "b" }, { id: "c" }], "a(c,b)"],
  [
    "json",
    [
      {
        data: [
          { id: 1, parent: null, name: "A" },
          { id: 2, parent: 1, name: "x" },
        ],
      },
    ],
    "A(x)",
  ],
  [
    "json",
    [
      { type: "header", version: "5" },
      { type: "database", name: "db" },
      {
        type: "table",
        name: "cats",
        data: [
          { id: "1", parent_id: "0", name: "A" },
          { id: "2", parent_id: "1", name: "x" },
        ],
      },
    ],
    "A(x)",
  ],
])("nodes are found in JSON and YAML by their shape: %s %j", givesTree);

test.each([
  [
    "txt",
    "a v1\n├── b v1\n│   [build-dependencies]\n│   └── c v1\n└── d v1 (*)\n",
    'a v1(b v1(c v1),"d v1 (*)")',
  ],
  [
    "txt",
    "[INFO] Scanning for projects...\n[INFO] \n[INFO] --- maven-dependency-plugin:2.8:tree (default-cli) @ app ---\n[INFO] ex:app:jar:1\n[INFO] +- ex:a:jar:1:compile\n[INFO] \\- ex:c:jar:1:test\n[INFO] ------\n[INFO] BUILD SUCCESS\n",
    "ex:app:jar:1(ex:a:jar:1:compile,ex:c:jar:1:test)",
  ],
  [
    "txt",
    "compileClasspath - Compile.\n+--- a:b:1\n|    \\--- c:d:1\n\\--- e:f:1\n\n(*) - dependencies omitted (listed previously)\n",
    "compileClasspath - Compile.(a:b:1(c:d:1),e:f:1)",
  ],
  [
    "txt",
    "Legend: production dependency, optional only, dev only\n\napp@1 /x\n\ndependencies:\na 1\n└── b 2\nc 1\n\ndevDependencies:\nd 1\n",
    "app@1 /x(a 1(b 2),c 1,d 1)",
  ],
  [
    "txt",
    "    Updating crates.io index\n Downloading crates ...\n  Downloaded b v1.0.0\na v0.1.0 (/x)\n└── b v1.0.0\n",
    '"a v0.1.0 (/x)"(b v1.0.0)',
  ],
  ["txt", "$ tree a\na\n└── b\n\n1 directory, 1 file\n", "a(b)"],
  [
    "txt",
    "12:00:01 [INFO] com.x:app:jar:1.0\n12:00:01 [INFO] \\- g:a:jar:1:compile\n",
    "com.x:app:jar:1.0(g:a:jar:1:compile)",
  ],
  [
    "txt",
    "[INFO] com.x:app:jar:1.0\n[INFO] └─ g:a:jar:1:compile\n",
    "com.x:app:jar:1.0(g:a:jar:1:compile)",
  ],
  [
    "txt",
    "0app v0.1.0 (/x)\n1a v1.0.0\n2b v1.0.0\n1c v1.0.0\n",
    '"app v0.1.0 (/x)"(a v1.0.0(b v1.0.0),c v1.0.0)',
  ],
  ["txt", "dependencies:\n  a\nb\n", "dependencies:(a),b"],
])("what a tool prints around its drawing is left out: %s %j", givesTree);

test.each([
  ["csv", "id,parent,name\n1,0,Fruit\n2,1,Apple\n3,9,Pear\n", 'the parent "9" of "3"'],
  ["csv", "Region,Country\nEurope,France\nAsia,Japan\nEurope,Spain\n", "none of the columns"],
  [
    "csv",
    "Level,Name\n1,a\n2,b\nn/a,c\n1,d\n",
    'line 4: expected a depth from 1 to 3, but found "n/a"',
  ],
  ["csv", "WBS,Task\n1,a\n1.1,b\n,c\n2,d\n", 'line 4: expected an outline number under "WBS"'],
  ["csv", "name,age,city\nAnn,3,Rome\nBob,4,Oslo\n", "none of the columns"],
  ["csv", "id,name,level\n1,Ann,3\n2,Bob,1\n3,Cy,2\n", "the rows are no outline"],
  [
    "csv",
    "code,name,level\nA,Fruit,1\nB,Nuts,1\nA1,Apple,2\nA2,Pear,2\nB1,Pecan,2\n",
    "the rows are sorted by it",
  ],
  ["csv", "code,title\n11,Fruit\n111,Apple\n112,Pear\n21,Nuts\n", "start with each other"],
  [
    "csv",
    "id,name,path\n1,Fruit,0001\n2,Apple,00010001\n3,Pear,00010002\n4,Nuts,0002\n",
    "start with each other",
  ],
  ["csv", "item,price\nA,1\nB,1.5\nC,2\n", "none of the columns"],
  ["csv", "id,name,category_id\n1,Cola,2\n2,Fanta,2\n3,Bread,1\n4,Milk,3\n", "none of the columns"],
  ["csv", "order_id,customer_id,total\n1,1,10\n2,1,20\n3,2,30\n", "none of the columns"],
  ["csv", "id,name,children\n1,Ann,2\n2,Bob,\n3,Cy,1\n", "none of the columns"],
  ["csv", "id,name,next_id\n1,Ann,2\n2,Bob,3\n3,Cy,\n", "none of the columns"],
  ["csv", "id,name,father,mother\n1,Ann,,\n2,Bob,,\n3,Cy,2,1\n", 'each of "father", "mother"'],
  ["csv", "ancestor,descendant,depth\n1,1,0\n1,2,1\n2,2,0\n", "none of the columns"],
  [
    "json",
    {
      name: "pkg",
      version: "1.0.0",
      contributors: [{ name: "Ann", email: "a@b" }],
      scripts: { a: "b" },
    },
    "no lists of children and no links to parents",
  ],
  [
    "json",
    {
      type: "FeatureCollection",
      features: [
        {
          type: "Feature",
          properties: { name: "a" },
          geometry: { type: "Point", coordinates: [1, 2] },
        },
      ],
    },
    "no lists of children and no links to parents",
  ],
  [
    "json",
    { nodes: [{ id: "a" }, { id: "b" }], links: [{ source: "a", target: "b" }] },
    "no lists of children and no links to parents",
  ],
  [
    "yml",
    "version: '3'\nservices:\n  web:\n    image: x\n    ports: ['80:80']\n",
    "no lists of children and no links to parents",
  ],
  [
    "yml",
    "name: CI\non: push\njobs:\n  b:\n    runs-on: u\n    steps:\n    - name: A\n      run: x\n    - name: B\n      run: y\n",
    "no lists of children and no links to parents",
  ],
  ["txt", "def f(x):\n  return x\n", "source code"],
  ["txt", "import os\nfor a in b:\n  print(a)\n  if a:\n    pass\n", "source code"],
  ["txt", "<root>\n  <a>\n    <b/>\n  </a>\n</root>\n", "XML"],
  ["txt", "SELECT a,\n  b\nFROM c\nWHERE d\n", "SQL"],
  ["txt", "-- dump\ncreate table a (\n  id int\n);\n", "SQL"],
  ["txt", "Hello there (my friend), how are you?\n", "0 formats fit"],
  ["txt", "See https://example.org/a for more.\nThanks\n", "0 formats fit"],
  ["txt", "systemd─┬─cron\n        ├─sshd───bash\n        └─x\n", "pstree"],
  ["csv", "<!DOCTYPE html>\n<html><body>404</body></html>", "HTML"],
  [
    "json",
    { a: { name: "A", children: [{ name: "B" }] }, c: { name: "C" } },
    '"c" may or may not be a node',
  ],
  [
    "yml",
    "title: Book\npages:\n- title: A\n  parts:\n  - pages:\n    - title: B\n- title: C\n  pages: []\n",
    'more of them within "parts"',
  ],
  ["txt", "NAME SIZE TYPE\nsda 8G disk\n└─sda1 8G part\n", "lsblk"],
  ["txt", "app v0.1.0 (/x/y)\na v1.0.0\n", "0 formats fit"],
  [
    "txt",
    "FROM node:20\nRUN apt-get update && \\\n    apt-get install x\nCOPY . /app\n",
    "Dockerfile",
  ],
  [
    "txt",
    'Traceback (most recent call last):\n  File "a.py", line 1, in <module>\n    foo()\nNameError: x\n',
    "stack trace",
  ],
  ["txt", "all: a.o\n\tcc -o all a.o\nclean:\n\trm -f all\n", "Makefile"],
  ["txt", "select id, name\n  from t\n where x = 1;\n", "SQL"],
  ["txt", "@article{a,\n  title={x},\n  year=2020\n}\n", "BibTeX"],
  [
    "rst",
    "Title\n=====\n\n.. toctree::\n   :maxdepth: 2\n\n   intro\n   usage\n",
    "reStructuredText",
  ],
  [
    "txt",
    "2024-01-01 10:00:00 ERROR failed\n    at com.a.B.run(B.java:1)\n    at com.a.C.run(C.java:2)\n2024-01-01 10:00:01 INFO ok\n",
    "stack trace",
  ],
  ["py", "x = [1,\n     2]\nfor i in x:\n    print(i)\n", "source code"],
  [
    "csv",
    "Group,Item,Farm\nFruit,Apple,Hill\n,Pear,Dale\nNuts,Pecan,Mead\n",
    '"Farm", which may be a level',
  ],
  ["csv", "Fruit,Apple,Gala\nFruit,Apple,Fuji\nNuts,Tree,Pecan\n", "there is no header"],
])("what has no sure tree is refused with the cause: %s %j", (extension, content, cause) => {
  expect(read(extension, content).refusal).toContain(cause);
});

test("a flat list is a forest, unless its other fields may hide a hierarchy", () => {
  const towns = ["a", "b"].map((name) => ({ name, province: "11", city: "01" }));
  expect(read("json", towns).refusal).toContain('style: "objects"');
  expect(read("json", towns, { style: "objects" }).tree).toBe("a,b");
  expect(
    read("json", [
      { id: 1, name: "a" },
      { id: 2, name: "b" },
    ]).tree,
  ).toBe("a,b");
});

test("a link is found after a long run of top-level rows", () => {
  const tops = Array.from({ length: 2000 }, (_, id) => ({ id, name: "a", note: "long enough" }));
  expect(read("json", [...tops, { id: "x", name: "b", parent: 1999 }]).tree).toMatch(/,a\(b\)$/);
});

test("a report says what was seen, what was made of it, and the option", () => {
  expect(read("csv", "id,parent_id,pos\na,0,2\nb,0,1\n")).toEqual({
    tree: "b,a",
    reports: [
      'no row has the ID "0", so as a parent it means the top level.',
      'the column "pos" gives another order than the rows have, so siblings follow it. To change that, use orderColumn or orderColumn: false.',
    ],
  });
});

test.each([
  ["csv", "id,parent_id,rank\nb,,2\na,,1\n", "rank", "b,a", "a,b"],
  [
    "json",
    {
      id: "m",
      children: [
        { id: "b", pos: 10 },
        { id: "a", pos: 9 },
      ],
    },
    "pos",
    "m(b,a)",
    "m(a,b)",
  ],
])(
  "an unsure order is reported, and followed once named: %s %j",
  (extension, content, orderColumn, kept, sorted) => {
    const { tree, reports } = read(extension, content);
    expect(tree).toBe(kept);
    expect(reports).toEqual([expect.stringMatching(/another order.*use orderColumn\.$/)]);
    expect(read(extension, content, { orderColumn }).tree).toBe(sorted);
  },
);

test("a last row of totals is no node, unless Copse wrote it", () => {
  expect(read("csv", "id,parent_id,name\n1,,a\n2,1,b\nTotal,1,\n").tree).toBe("a(b)");
  expect(read("csv", "id,parent,name\n1,,a\n2,1,b\nTotal,1,\n").tree).toBe("a(b,Total)");
});

test("objects that are beside the children are reported as data", () => {
  const { tree, reports } = read("json", {
    name: "a",
    children: [{ name: "b" }],
    tags: [{ name: "c" }],
  });
  expect(tree).toBe("a(b)");
  expect(reports).toEqual([expect.stringMatching(/"tags".*data, not nodes/)]);
});

test("Copse's own layout keeps its order, and names the option that sorts it", () => {
  const text = "id,parent,name,position\n1,,b,2\n2,,a,1\n";
  const { tree, reports } = read("csv", text);
  expect(tree).toBe("b,a");
  expect(reports).toEqual([expect.stringMatching(/"position".*own layout.*use orderColumn\.$/)]);
  expect(outline(csv.read(text, { orderColumn: "position" }))).toBe("a b");
});

test.each([
  ["csv", "id,parent_id,pos\na,,2\nb,,1\n", { orderColumn: false }, "a,b"],
  ["csv", "Region,Land\nEurope,Spain\n", { levelColumns: ["Region", "Land"] }, "Europe(Spain)"],
  ["csv", "name,n\na,1\nb,1\nc,2\nd,2\n", { depthColumn: "n" }, "a,b(c,d)"],
  ["csv", "id,name,next\n1,a,\n2,b,1\n", { parentColumn: "next" }, "a(b)"],
  ["json", { name: "a", x: [{ name: "b" }], y: [{ name: "c" }] }, { childrenKey: "y" }, "a(c)"],
  [
    "json",
    { x: [{ id: "a", parent: null }], y: [{ id: "b", parent: null }] },
    { within: "y" },
    "b",
  ],
  ["json", { a: 1, b: 2 }, { style: "maps" }, "a(1),b(2)"],
])("an option settles it: %s %j %j", (extension, content, options, expected) => {
  expect(read(extension, content).tree).not.toBe(expected);
  const { tree, refusal } = read(extension, content, options);
  expect(tree ?? refusal).toBe(expected);
});

test("an array of records reads as the tree that gave them", () => {
  const tree = nested.read('[{"name":"a","n":1,"children":[{"name":"b"},{"name":"c"}]}]');
  expect(rows.read(JSON.stringify(tree.records().reverse())).records()).toEqual(tree.records());
});

test("a reader that is given another format names it", () => {
  const xml = "<a>\n    <b/>\n  </a>\n";
  expect(failure(() => indented.read(xml)).message).toBe("line 1: this is XML, not indented.");
});
