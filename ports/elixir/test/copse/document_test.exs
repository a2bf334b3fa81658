defmodule Copse.DocumentTest do
  use ExUnit.Case, async: true

  import Copse.Outline

  alias Copse.Document

  test "a tree survives plain maps and text" do
    tree = Copse.set!(outline("a(b(c) d) 🌳"), "c", %{"k" => [0.1, nil, "\n"]})
    assert tree |> Document.to_map() |> Document.from_map() == {:ok, tree}
    assert tree |> Document.encode() |> Document.decode() == {:ok, tree}
  end

  test "a digest is the SHA-256 of the canonical text" do
    assert outline("a") |> Copse.set!("a", %{}) |> Document.digest() ==
             "f3328e504ac3a5fa3b6e803f0d1c59dced29e243e7d12f8881380a41ad0a3fa3"
  end

  test "siblings sort by index as a double, then by ID in UTF-16" do
    rows = [{"～", 0}, {"🌳", -0.0}, {"z", 0.0}, {"n", -0.5}, {"y", 1.0e23}, {"x", 10 ** 23}]
    document = Map.new(rows, fn {id, index} -> {id, record(id, nil, index)} end)
    assert outline(Document.from_map!(document)) == "n z 🌳 ～ x y"
  end

  test "each problem has a code and a pointer" do
    a = record("a", nil)
    deep = Enum.reduce(1..101, 0, fn _, inner -> [inner] end)

    for {document, expected} <- [
          {[], schema: ""},
          {~D[2020-01-01], schema: ""},
          {%{a: a}, schema: ""},
          {%{"a" => nil}, schema: "/a"},
          {%{"a" => Map.delete(a, "index")}, schema: "/a"},
          {%{"a" => Map.put(a, "x/~", 1)}, schema: "/a/x~1~0"},
          {%{"a" => record("a", :root, "0")}, schema: "/a/index", schema: "/a/parent"},
          {%{"a" => record("a", nil, 2 ** 53 + 1)}, unsafe_number: "/a/index"},
          {%{"a" => Map.put(a, "data", [{}])}, schema: "/a/data/0"},
          {%{"a" => Map.put(a, "data", deep)}, limit_exceeded: "/a/data"},
          {%{"a" => nil, "b" => Map.put(record("b", nil), "data", deep)},
           limit_exceeded: "/b/data", schema: "/a"},
          {%{"b" => record("a", "x")}, id_mismatch: "/b/id", missing_parent: "/b/parent"}
        ] do
      error = assert_raise Copse.Error, fn -> Document.from_map!(document) end
      assert Enum.map(error.problems, &{&1.code, &1.path}) == expected
      assert Document.from_map(document) == {:error, error.code}
    end
  end

  test "each cycle is one problem, and what hangs from it is none" do
    links = [{"a", "b"}, {"b", "c"}, {"c", "b"}, {"ok", nil}, {"self", "self"}]
    document = Map.new(links, fn {id, parent} -> {id, record(id, parent)} end)

    error = assert_raise Copse.Error, ~r/"b" is its own/, fn -> Document.from_map!(document) end

    assert Enum.map(error.problems, &{&1.code, &1.path}) == [
             cycle: "/b/parent",
             cycle: "/self/parent"
           ]
  end

  test "at most 100 problems are listed" do
    document = Map.new(1..150, &{"#{&1}", nil})
    error = assert_raise Copse.Error, ~r/149 more/, fn -> Document.from_map!(document) end
    assert length(error.problems) == 100
  end

  test "text has limits of size and nesting" do
    assert Document.decode("{}", max_bytes: 2) == {:ok, Copse.new()}
    assert Document.decode("{} ", max_bytes: 2) == {:error, :limit_exceeded}
    assert Document.decode(String.duplicate("[", 100_000)) == {:error, :limit_exceeded}
    assert Document.decode(%{}) == {:error, :invalid_argument}
  end

  test "a byte-order mark is skipped" do
    assert Document.decode(<<0xEF, 0xBB, 0xBF, "{}">>) == {:ok, Copse.new()}
  end

  defp record(id, parent, index \\ 0), do: %{"id" => id, "parent" => parent, "index" => index}
end
