defmodule Copse.Programs.Adapter do
  @moduledoc false
  # The conformance adapter of spec/adapter.md: reads each request, and writes what it caused.

  alias Copse.Document
  alias Copse.Programs.Adapter.{Requests, Role}
  alias Copse.Programs.Lines

  @hello %{
    "protocol" => 1,
    "name" => "copse-elixir",
    "capabilities" => ~w(events patches digests diffs hub replica)
  }

  @spec main([String.t()]) :: :ok
  def main(_args) do
    Lines.open()
    state = %{role: Role.plain(Copse.new()), saves: %{}}

    :stdio
    |> IO.binstream(:line)
    |> Enum.reduce(state, &reply/2)
    |> Map.fetch!(:role)
    |> Role.stop()
  end

  defp reply(line, state) do
    {reply, state} = answer(line, state)
    Lines.write(reply)
    state
  end

  defp answer(line, state) do
    {reply, state} = line |> parse() |> serve(state)
    {Map.put_new(reply, "result", nil), state}
  rescue
    error in Copse.Error -> {failure(error), state}
  end

  defp parse(line) do
    case Lines.decode(line) do
      {:ok, %{"op" => _} = request} -> request
      _ -> Requests.refuse("expected JSON with an op")
    end
  end

  defp serve(%{"op" => "hello"}, state), do: {%{"result" => @hello}, state}
  defp serve(%{"op" => "new"}, state), do: become(%{state | saves: %{}}, Role.plain(Copse.new()))

  defp serve(%{"op" => "import"} = request, state),
    do: become(state, Role.plain(Document.decode!(request["text"])))

  defp serve(%{"op" => op, "saved" => name} = request, state) when op in ~w(hub replica),
    do: become(state, Role.restore(request, state.saves[name]))

  defp serve(%{"op" => op} = request, state) when op in ~w(hub replica),
    do: become(state, Role.start(request, Role.get(state.role, & &1)))

  defp serve(%{"op" => "save"} = request, state),
    do: {%{}, put_in(state.saves[request["name"]], Role.save(state.role))}

  defp serve(%{"op" => op} = request, state) when op in ~w(connect receive close status),
    do: step(state, Role.sync(state.role, request))

  defp serve(%{"op" => op} = request, state) do
    if Requests.edit?(op),
      do: step(state, Role.edit(state.role, &Requests.edit(&1, request), request["origin"])),
      else: {%{"result" => Role.get(state.role, &Requests.query(&1, request))}, state}
  end

  defp step(state, {reply, role}), do: {reply, %{state | role: role}}

  defp become(state, role) do
    Role.stop(state.role)
    {%{}, %{state | role: role}}
  end

  defp failure(%Copse.Error{code: code, message: message, problems: []}),
    do: %{"error" => Atom.to_string(code), "message" => message}

  defp failure(error) do
    codes = Enum.map(error.problems, &Atom.to_string(&1.code))
    Map.put(failure(%{error | problems: []}), "problems", codes)
  end
end
