defmodule CopseTest do
  use ExUnit.Case, async: true

  import Copse.Outline

  test "any UTF-8 string is an ID, compared byte for byte" do
    ids = ["", "root", "nil", "10", "\u00E9", "e\u0301", "🌳", <<0>>]
    tree = Enum.reduce(ids, Copse.new(), &Copse.create!(&2, &1, :root))
    assert Copse.children(tree, :root) == {:ok, ids}
  end

  test "the root is a leaf in an empty tree, and otherwise a branch" do
    assert Enum.to_list(Copse.leaves!(Copse.new())) == [:root]
    assert Enum.to_list(Copse.branches!(Copse.new())) == []

    tree = outline("a(b(c)) d")
    assert {:ok, leaves} = Copse.leaves(tree, :breadth_first)
    assert Enum.to_list(leaves) == ["d", "c"]
    assert {:ok, branches} = Copse.branches(tree, :post_order)
    assert Enum.to_list(branches) == ["b", "a", :root]
  end

  test "inspecting a tree shows its outline, up to the limit" do
    tree = outline("a(b(c) d) e")

    assert inspect(Copse.new()) == "#Copse<>"
    assert inspect(tree) == ~s[#Copse<"a" ("b" ("c"), "d"), "e">]
    assert inspect(tree, limit: 5) == inspect(tree, limit: :infinity)
    assert inspect(tree, limit: 4) == ~s[#Copse<"a" ("b" ("c"), "d"), ...1 more>]
    assert inspect(tree, limit: 2) == ~s[#Copse<"a" ("b" (...3 more))>]
    assert inspect(tree, limit: 0) == "#Copse<...5 more>"

    assert outline("a") |> Copse.set!("a", Enum.to_list(65..90)) |> inspect() ==
             ~s(#Copse<"a" => [65, 66, 67, 68, 69, 70, 71, 72, ...]>)
  end

  describe "data" do
    test "reads back as it was given" do
      for data <- [nil, false, "", 2.0, 5.0e-324, 2 ** 53, 10 ** 23, %{"" => [%{}]}, nested(100)] do
        assert outline("a") |> Copse.set!("a", data) |> Copse.data!("a") === data
      end
    end

    test "is refused if it would not come back from JSON" do
      terms = [:atom, {1}, ~D[2020-01-01], %{a: 1}, %{<<255>> => 1}, [1 | 2], <<255>>, <<1::3>>]

      for data <- terms ++ [self(), 2 ** 53 + 1, 2 ** 64, -(10 ** 400), nested(101)] do
        assert Copse.set(outline("a"), "a", data) == {:error, :invalid_data}
        assert Copse.create(Copse.new(), "a", :root, data: data) == {:error, :invalid_data}
      end
    end
  end

  describe "errors" do
    test "a malformed argument is :invalid_argument" do
      tree = outline("a")

      for result <- [
            Copse.create(tree, 10, :root),
            Copse.create(tree, :root, :root),
            Copse.create(tree, <<255>>, :root),
            Copse.create(tree, "b", nil),
            Copse.create(tree, "b", :root, index: 0.5),
            Copse.create(tree, "b", :root, position: 1),
            Copse.move(tree, "a", :root, 0),
            Copse.reposition(tree, "a", nil),
            Copse.move_to_gap(tree, "a", :root, 0),
            Copse.move_to_gap(tree, ["a"], :root, 0.5),
            Copse.delete(tree, "a", strategy: :purge),
            Copse.delete(tree, "a", in_place: 1),
            Copse.child_at(tree, :root, "0"),
            Copse.traverse(tree, :root, :sideways),
            Copse.apply(tree, %{op: :delete, id: "a"}),
            Copse.apply(tree, [%{op: :copy, id: "a"}]),
            Copse.apply(tree, [%{op: :set, id: "a"}]),
            Copse.apply(tree, [%{op: :delete, id: :root}]),
            Copse.apply(tree, [%{op: :delete, id: "a", inPlace: true}])
          ] do
        assert result == {:error, :invalid_argument}
      end
    end

    test "a query for a missing node is :not_found, or raises with its ID" do
      for name <-
            ~w(data parent children child_count siblings next_sibling previous_sibling)a ++
              ~w(ancestors depth index traverse descendants)a do
        assert apply(Copse, name, [Copse.new(), "x"]) == {:error, :not_found}
        assert_raise Copse.Error, ~r/"x"/, fn -> apply(Copse, :"#{name}!", [Copse.new(), "x"]) end
      end
    end

    test "bad data is the last fault to be reported" do
      tree = outline("a")
      assert Copse.create(tree, "a", "x", data: :bad) == {:error, :not_found}
      assert Copse.create(tree, "a", :root, data: :bad) == {:error, :duplicate_id}
      assert Copse.set(tree, :root, :bad) == {:error, :invalid_operation}
    end

    test "an exception names the IDs and the way out" do
      tree = outline("a(b)")

      for {call, code, message} <- [
            {&Copse.delete!(&1, "a"), :has_children, ~r/"a".*:cascade.*:reattach/},
            {&Copse.move!(&1, "a", "b"), :invalid_operation, ~r/"a" under "b".*choose a parent/},
            {&Copse.move_to_gap!(&1, ["a"], "b", 0), :invalid_operation, ~r/"a" under "b"/},
            {&Copse.move_after!(&1, "a", "a"), :invalid_operation, ~r/"a" after itself; name/},
            {&Copse.move_before!(&1, "a", :root), :invalid_operation, ~r/"a" before the root/},
            {&Copse.reposition!(&1, :root, 0), :invalid_operation, ~r/cannot move the root/},
            {&Copse.set!(&1, "b", %{"k" => [%{a: 1}]}), :invalid_data, ~r{"b".*"/k/0".*:a must}}
          ] do
        assert %{code: ^code} = assert_raise(Copse.Error, message, fn -> call.(tree) end)
      end
    end

    test "apply says which op failed" do
      ops = [%{op: :delete, id: "a"}, %{op: :delete, id: "a"}]
      assert Copse.apply(outline("a"), ops) == {:error, :not_found}

      assert_raise Copse.Error, ~r/^op at index 1: .*"a"/, fn ->
        Copse.apply!(outline("a"), ops)
      end
    end
  end

  defp nested(depth), do: Enum.reduce(1..depth, 0, fn _, inner -> [inner] end)
end
