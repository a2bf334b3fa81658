defmodule Copse.DocsTest do
  use ExUnit.Case, async: true

  import Copse.Outline

  doctest Copse
  doctest Copse.Change
  doctest Copse.Document
  doctest Copse.Error
  doctest Copse.Hub
  doctest Copse.Patch
  doctest Copse.Replica
  doctest Copse.Server

  test "the README's examples run, one after another, and their matches hold" do
    readme = File.read!(Path.expand("../README.md", __DIR__))
    examples = Regex.scan(~r/^```elixir\n(.*?)^```/ms, readme, capture: :all_but_first)

    assert length(examples) >= 5
    Code.eval_string(Enum.join(examples, "\n"), [], file: "README.md")
  end

  test "every public function in lib/ has a spec" do
    generated = ~w(__struct__ __impl__ exception message code_change handle_cast terminate)a

    unspecified =
      for module <- Application.spec(:copse, :modules),
          List.to_string(module.module_info(:compile)[:source]) =~ ~r"/lib/copse(\.ex|/)",
          {:ok, specs} = Code.Typespec.fetch_specs(module),
          {:docs_v1, _, _, _, _, _, docs} = Code.fetch_docs(module),
          {{:function, name, arity}, _, _, _, _} <- docs,
          name not in generated and
            not List.keymember?(specs, {name, arity}, 0),
          do: {module, name, arity}

    assert unspecified == []
  end
end
