defmodule Copse.Document.MemoTest do
  use ExUnit.Case, async: true

  alias Copse.{Document, JSON, RandomEdit, Server}

  # 400 nodes fill several blocks. The prefixes sort differently in UTF-8 and UTF-16.
  for {size, rounds} <- [{2, 200}, {6, 200}, {400, 80}] do
    test "a server's digest follows random edits among #{size} IDs" do
      :rand.seed(:exsss, unquote(size))
      ids = for n <- 1..unquote(size), do: Enum.at(["", "～", "🌳"], rem(n, 3)) <> "#{n}"
      tree = ids |> Enum.reduce(Copse.new(), &add(&2, &1, ids))
      server = start_supervised!({Server, tree: tree})

      for _ <- 1..unquote(rounds) do
        {seed, count} = {:rand.uniform(1_000_000), Enum.random([0, 1, 1, 2, 5, 40])}

        Server.update(server, fn tree ->
          :rand.seed(:exsss, seed)
          edited = RandomEdit.make(tree, ids, count)
          if rem(seed, 5) == 0, do: {:error, :abandoned}, else: edited
        end)

        assert Server.digest(server) == server |> Server.get() |> digest_of_map()
      end
    end
  end

  test "a server's digest follows edits at each end of a long list, as indexes gain and lose digits" do
    tree = Enum.reduce(1..1000, Copse.new(), &Copse.create!(&2, "n#{&1}", :root))
    server = start_supervised!({Server, tree: tree})
    Server.digest(server)

    for edit <- [
          &Copse.create(&1, "first", :root, index: 0),
          &Copse.create(&1, "late", :root, index: 990),
          &Copse.reposition(&1, "n5", 995),
          &Copse.delete(&1, "n999"),
          &Copse.delete(&1, "n1000"),
          &Copse.delete(&1, "first")
        ] do
      {:ok, [_change]} = Server.update(server, edit)
      assert Server.digest(server) == server |> Server.get() |> digest_of_map()
    end
  end

  test "a digest taken between two edits of one update is right, and so is the next" do
    server = start_supervised!({Server, tree: Copse.Outline.outline("a b")})
    Server.digest(server)

    Server.update(server, fn tree ->
      tree = Copse.delete!(tree, "a")
      assert Document.digest(tree) == digest_of_map(tree)
      Copse.create!(tree, "c", "b")
    end)

    assert Server.digest(server) == digest_of_map(Copse.Outline.outline("b(c)"))
  end

  defp add(tree, id, ids) do
    parent = Enum.random(ids)
    Copse.create!(tree, id, if(Copse.has?(tree, parent), do: parent, else: :root))
  end

  # This way knows nothing of blocks.
  defp digest_of_map(tree) do
    text = tree |> Document.to_map() |> JSON.encode()
    Base.encode16(:crypto.hash(:sha256, text), case: :lower)
  end
end
