defmodule Copse.ProgramsTest do
  use ExUnit.Case, async: true

  import Copse.Outline

  alias Copse.{Document, JSON, Patch}
  alias Copse.Programs.Lines

  @moduletag :tmp_dir

  test "the adapter answers each line, even one that it cannot read", %{tmp_dir: dir} do
    input = """
    {"op":"create","id":"🌳","parent":null,"index":1e30,"data":5e-324}
    not JSON
    {"op":"import","text":"[]"}
    {"op":"traverse","id":null}
    """

    assert [created, unread, refused, listed] = run(dir, "adapter", [], input)
    change = %{"op" => "create", "id" => "🌳", "parent" => nil, "index" => 0, "data" => 5.0e-324}
    assert created["events"] == [%{"changes" => [change], "origin" => nil}]
    assert %{"error" => "invalid_argument"} = unread
    assert %{"error" => "invalid_document", "problems" => ["schema"]} = refused
    assert listed["result"] == [nil, "🌳"]
  end

  test "a patch from the relay leads to its digest", %{tmp_dir: dir} do
    tree = outline("10 🌳(x y) z")
    input = &JSON.encode(%{"document" => Document.encode(tree), "patches" => &1})

    assert [%{"patch" => patch, "digest" => digest}] = run(dir, "relay", ["edit"], input.([]))
    assert tree |> Patch.apply!(patch) |> outline() == "elixir(10) z x y"
    assert patch =~ ~s("base":"#{Document.digest(tree)}")
    assert run(dir, "relay", [], input.([patch])) == [%{"patch" => nil, "digest" => digest}]
  end

  # Runs the real script, from another folder and in the C locale.
  defp run(dir, program, args, input) do
    File.write!(Path.join(dir, "input"), input)
    command = ["-c", ~S("$0" "$@" <input 2>log), Path.expand("../bin/#{program}", __DIR__) | args]
    {output, status} = System.cmd("sh", command, cd: dir, env: [{"LC_ALL", "C"}])
    assert status == 0, File.read!(Path.join(dir, "log"))

    for line <- String.split(output, "\n", trim: true) do
      {:ok, reply} = Lines.decode(line)
      reply
    end
  end
end
