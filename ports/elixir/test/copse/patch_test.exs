defmodule Copse.PatchTest do
  use ExUnit.Case, async: true

  import Copse.Outline

  alias Copse.{Change, Document, Patch}

  @stale String.duplicate("0", 64)

  test "changes are written whole, with JSON's names" do
    edit = &Copse.delete(&1, "a", strategy: :reattach)
    {:ok, _tree, changes} = Change.track(outline("a(b)"), edit)

    assert Patch.encode!(changes) ==
             ~s({"ops":[{"from":{"index":0,"parent":"a"},"id":"b","index":1,"op":"move",) <>
               ~s("parent":null},{"id":"a","op":"delete",) <>
               ~s("removed":[{"data":null,"id":"a","index":0,"parent":null}]}]})
  end

  test "a patch applies as plain maps" do
    tree = outline("a(x y) b")
    ops = [%{op: :delete, id: "a", strategy: :reattach, in_place: true}]
    patch = Patch.to_map!(ops, base: Document.digest(tree))

    assert [%{"inPlace" => true, "strategy" => "reattach"}] = patch["ops"]
    assert outline(Patch.apply!(tree, patch)) == "x y b"
  end

  test "what JSON cannot carry is not written" do
    move = %{op: :move, id: "a", parent: :root}

    assert Patch.encode([%{op: :set, id: "a", data: {}}]) == {:error, :invalid_data}
    assert Patch.encode([], base: "stale") == {:error, :invalid_argument}

    for op <- [
          %{op: :copy},
          Map.put(move, :index, 2 ** 64),
          Map.put(move, :from, %{"parent" => nil}),
          %{op: :delete, id: "a", removed: [nil]}
        ] do
      assert Patch.encode([op]) == {:error, :invalid_argument}
    end
  end

  test "a whole float is an index" do
    patch = ~s({"ops":[{"op":"move","id":"a","parent":null,"index":1e30}]})
    assert outline(Patch.apply!(outline("a b"), patch)) == "b a"
  end

  test "the schema comes before the base, and the base before the ops" do
    failing = %{"op" => "delete", "id" => "x"}
    run = &Patch.apply(Copse.new(), &1)

    assert run.(%{"base" => @stale, "ops" => [failing, nil]}) == {:error, :invalid_document}
    assert run.(%{"base" => @stale, "ops" => [failing]}) == {:error, :conflict}
    assert run.(%{"ops" => [failing]}) == {:error, :not_found}
  end

  test "attempt gives the whole error, and apply its code" do
    create = ~s({"op":"create","id":"b","parent":null})

    for {patch, code, op_index, paths, words} <- [
          {~s({"ops":[#{create},#{create}]}), :duplicate_id, 1, [], ~s(ID "b")},
          {~s({"ops":[#{create},{"op":"copy"}]}), :invalid_document, 1, ["/ops/1/op"], "copy"},
          {~s({"ops":5}), :invalid_document, nil, ["/ops"], "an array"},
          {~s({"base":"#{@stale}","ops":[]}), :conflict, nil, [], @stale}
        ] do
      assert {:error, %{code: ^code, op_index: ^op_index} = error} =
               Patch.attempt(outline("a"), patch)

      assert Enum.map(error.problems, & &1.path) == paths
      assert error.message =~ words
      assert Patch.apply(outline("a"), patch) == {:error, code}
    end
  end

  test "each problem has a pointer" do
    for {text, path} <- [
          {~s([]), ""},
          {~s({"ops":{}}), "/ops"},
          {~s({"ops":[],"base":"#{@stale}\\n"}), "/base"},
          {~s({"ops":[{"id":"a"}]}), "/ops/0"},
          {~s({"ops":[{"op":"copy"}]}), "/ops/0/op"},
          {~s({"ops":[{"op":"set","id":"a"}]}), "/ops/0"},
          {~s({"ops":[{"op":"delete","id":null}]}), "/ops/0/id"},
          {~s({"ops":[{"op":"delete","id":"a","in_place":true}]}), "/ops/0/in_place"},
          {~s({"ops":[{"op":"move","id":"a","parent":null,"index":0.5}]}), "/ops/0/index"}
        ] do
      error = assert_raise Copse.Error, fn -> Patch.apply!(Copse.new(), text) end
      assert [%{code: :schema, path: ^path}] = error.problems
    end
  end

  test "data 100 deep travels in every change, and deeper data is over the limit" do
    data = Enum.reduce(1..100, 0, fn _, inner -> [inner] end)
    edit = &(&1 |> Copse.set!("a", data) |> Copse.set!("a", data) |> Copse.delete("a"))
    {:ok, _tree, changes} = Change.track(outline("a"), edit)
    deeper = %{"ops" => [%{"op" => "set", "id" => "a", "data" => [data]}]}

    assert Patch.apply(outline("a"), Patch.encode!(changes)) == {:ok, Copse.new()}
    assert Patch.apply(outline("a"), deeper) == {:error, :limit_exceeded}
  end

  test "input makes no atoms" do
    word = "a word that is no atom"

    for text <- [
          ~s({"#{word}":1}),
          ~s({"ops":[{"op":"#{word}"}]}),
          ~s({"ops":[{"op":"delete","id":"a","strategy":"#{word}","#{word}":1}]}),
          ~s({"ops":[{"op":"create","id":"#{word}","parent":null,"data":{"#{word}":1}}]})
        ] do
      Patch.apply(Copse.new(), text)
      Document.decode(text)
    end

    assert_raise ArgumentError, fn -> String.to_existing_atom(word) end
  end
end
