import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { slugOf } from "../../compiler/packages/slug.ts";
import { buildAmong, errorOf, IN_LIB, listing, outputOf, packageAt, uuidOf } from "./support.ts";

const TREE = "ab".repeat(20);
const main = { "main.jl": "using Shapes\nprintln(area(3))" };
const shapes = (folder) =>
  packageAt(folder, "Shapes", "using Units\nexport area\narea(x) = x * x * Units.scale", ["Units"]);
const units = (folder, scale = 10) => packageAt(folder, "Units", `const scale = ${scale}`);
const project = { "Project.toml": listing("deps", ["Shapes"]) };

const manifest = (prefix, unitsPlace = 'path = "dev/Units"', deps = 'deps = ["Units"]') =>
  `[[${prefix}Shapes]]\nuuid = "${uuidOf("Shapes")}"\npath = "dev/Shapes"\n${deps}\n\n` +
  `[[${prefix}Units]]\nuuid = "${uuidOf("Units")}"\n${unitsPlace}\n`;
const newManifest = (...args) => `manifest_format = "2.0"\n${manifest("deps.", ...args)}`;
const developed = { ...main, ...project, ...shapes("dev/Shapes"), ...units("dev/Units") };
const installed = {
  ...main,
  ...project,
  ...shapes("dev/Shapes"),
  "Manifest.toml": newManifest(`git-tree-sha1 = "${TREE}"`),
};

test("a slug is the one that Julia makes", () => {
  expect(slugOf("7876af07-990d-54b4-ab0e-23690620f79a", "46e44e869b4d90b96bd8ed1fdcf32244fddfb6cc")).toBe("aqsx3");
});

describe("a project", () => {
  test.each([
    ["the first format of manifest", { "Manifest.toml": manifest("") }],
    ["the second format", { "Manifest.toml": newManifest() }],
    [
      "dependencies by UUID",
      { "Manifest.toml": newManifest(undefined, `[deps.Shapes.deps]\nUnits = "${uuidOf("Units")}"`) },
    ],
    ["the manifest of this release first", { "Manifest.toml": "][", "Manifest-v1.12.toml": newManifest() }],
  ])("finds path dependencies through %s", async (_, files) => {
    expect(await outputOf({ ...developed, ...files })).toBe("90\n");
  });

  test("is the one that Pkg.activate names", async () => {
    const files = {
      "other/Project.toml": `${listing("deps", ["Units"])}[sources]\nUnits = { path = "Units" }`,
      ...units("other/Units", 7),
      "main.jl": `import Pkg\nPkg.activate(joinpath(@__DIR__, "other"))\nPkg.instantiate()\nusing Units\nprintln(Units.scale)`,
    };
    expect(await outputOf({ ...project, ...files })).toBe("7\n");
  });

  test("is the nearest above the entry, unless one is named", async () => {
    const other = {
      "other/Project.toml": `${listing("deps", ["Units"])}[sources]\nUnits = { path = "Units" }`,
      ...units("other/Units", 7),
    };
    const files = {
      ...developed,
      ...other,
      "Manifest.toml": newManifest(),
      "a/b/main.jl": main["main.jl"],
      "a/units.jl": "import Units\nprintln(Units.scale)",
    };
    expect(await outputOf(files, { entry: "a/b/main.jl" })).toBe("90\n");
    expect(await outputOf(files, { entry: "a/units.jl", project: "other" })).toBe("7\n");
    expect(await outputOf(files, { entry: "a/units.jl", env: { JULIA_PROJECT: "$/other/Project.toml" } })).toBe("7\n");
  });

  test("needs no manifest where [sources] say all", async () => {
    const files = {
      ...developed,
      "Project.toml": `${project["Project.toml"]}[sources]\nShapes = { path = "dev/Shapes" }`,
      "dev/Shapes/Project.toml": `${shapes("dev/Shapes")["dev/Shapes/Project.toml"]}[sources]\nUnits = { path = "../Units" }`,
    };
    expect(await outputOf(files)).toBe("90\n");
  });

  test("in a workspace shares its root's manifest", async () => {
    const inner = { "docs/Project.toml": project["Project.toml"], "docs/main.jl": main["main.jl"] };
    const files = {
      ...developed,
      ...inner,
      "Project.toml": '[workspace]\nprojects = ["docs"]',
      "Manifest.toml": newManifest(),
    };
    expect(await outputOf(files, { entry: "docs/main.jl" })).toBe("90\n");
  });

  test("in a workspace finds the root beyond a project that does not list it", async () => {
    const inner = {
      "a/Project.toml": "",
      "a/docs/Project.toml": project["Project.toml"],
      "a/docs/main.jl": main["main.jl"],
    };
    const root = { "Project.toml": '[workspace]\nprojects = ["a", "a/docs"]', "Manifest.toml": newManifest() };
    const env = { JULIA_PROJECT: "@script" };
    expect(await outputOf({ ...developed, ...inner, ...root }, { entry: "a/docs/main.jl", env })).toBe("90\n");
  });

  test("records what it reads, and what it looks for in vain", async () => {
    const { folder, sources } = await buildAmong({ ...developed, "Manifest.toml": newManifest() });
    const expected = ["Project.toml", "Manifest.toml", "dev/Units/src/Units.jl"].map((path) => join(folder, path));
    expect([...sources.texts.keys()]).toEqual(expect.arrayContaining(expected));
    expect(sources.absent).toContain(join(folder, "JuliaProject.toml"));
  });
});

describe("a depot", () => {
  test("is ~/.julia, and keeps each version under its slug", async () => {
    const versions = { ...units("home/.julia/packages/Units/63O5t"), ...units("home/.julia/packages/Units/AAAAA", 0) };
    expect(await outputOf({ ...installed, ...versions })).toBe("90\n");
  });

  test("is any that JULIA_DEPOT_PATH lists", async () => {
    const env = { JULIA_DEPOT_PATH: "$/empty:$/second" };
    expect(await outputOf({ ...installed, ...units("second/packages/Units/63O5t", 2) }, { env })).toBe("18\n");
  });

  test("has the shared environment", async () => {
    const shared = {
      "home/.julia/environments/v1.12/Project.toml": `${listing("deps", ["Units"])}[sources]\nUnits = { path = "U" }`,
    };
    const files = {
      ...shared,
      ...units("home/.julia/environments/v1.12/U"),
      "main.jl": "using Units: scale\nprintln(scale)",
    };
    expect(await outputOf(files)).toBe("10\n");
  });
});

describe("the load path", () => {
  const library = { ...shapes("lib/Shapes.jl"), "lib/Units.jl": "module Units\nconst scale = 4\nend" };

  test("comes from JULIA_LOAD_PATH", async () => {
    expect(await outputOf({ ...main, ...library }, IN_LIB)).toBe("36\n");
  });

  test.each([
    'push!(LOAD_PATH, joinpath(@__DIR__, "lib"))',
    'folder = @__DIR__\npushfirst!(Base.LOAD_PATH, "$folder/lib")',
  ])("is changed by %s", async (change) => {
    const files = {
      ...library,
      "main.jl": `println("first")\n${change}\n${main["main.jl"]}\nprintln(length(LOAD_PATH))`,
    };
    expect(await outputOf(files)).toBe("first\n36\n4\n");
  });
});

describe("an error", () => {
  test.each([
    ["a package that no project lists", { ...project, "main.jl": "using Plotting" }],
    ["a package that is not installed", installed],
    ["a project without a manifest", developed],
    ["a path that leads nowhere", { ...developed, "Manifest.toml": newManifest('path = "gone"') }],
    [
      "a dependency that is not declared",
      {
        ...developed,
        ...packageAt("dev/Shapes", "Shapes", "using Units"),
        "Manifest.toml": newManifest(undefined, ""),
      },
    ],
    [
      "a file without its module",
      { ...developed, "Manifest.toml": newManifest(), "dev/Units/src/Units.jl": "module Unit end" },
    ],
    [
      "packages in a circle",
      { ...developed, ...packageAt("dev/Units", "Units", "using Shapes", ["Shapes"]), "Manifest.toml": newManifest() },
    ],
    ["a damaged project file", { ...developed, "Project.toml": '[deps]\nShapes = "0000' }],
    ["a damaged manifest", { ...developed, "Manifest.toml": `${newManifest()}<<<<<<< HEAD\n` }],
    ["a UUID that is none", { ...developed, "Project.toml": '[compat]\nShapes = "1"\n[deps]\nShapes = "1.0"' }],
    ["a manifest entry of the wrong kind", { ...developed, "Manifest.toml": newManifest("path = 3") }],
  ])("explains %s", async (_, files) => {
    expect(await errorOf(files)).toMatchSnapshot();
  });

  test("says that a named project is not there", async () => {
    expect(await errorOf(developed, { project: "nowhere" })).toContain("there is no project at $/nowhere");
  });

  test("does not come of a damaged project that is not needed", async () => {
    expect(await outputOf({ "Project.toml": "][", "main.jl": 'using Printf\n@printf("%d", 1)' })).toBe("1");
  });
});
