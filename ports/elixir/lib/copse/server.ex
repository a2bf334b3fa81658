defmodule Copse.Server do
  @moduledoc """
  A process that holds a tree and tells its subscribers what changes.

      iex> {:ok, server} = Copse.Server.start_link(tree: outline("a"))
      iex> Copse.Server.subscribe(server)
      iex> Copse.Server.update(server, &Copse.set(&1, "a", 1), origin: :me)
      iex> receive do: (%Copse.Event{} = event -> {event.origin, event.changes})
      {:me, [%{op: :set, id: "a", data: 1, previous: nil}]}

  As with an `Agent`, the functions that you pass run in the server, one at a time, so the tree
  is not copied. If one raises, throws or exits, that happens in the caller, and the server goes
  on with the tree it had. Calls have no timeout, which could report a failure for an update that
  still went through.

  To supervise a server, list it as `{Copse.Server, name: MyApp.Tree}`.
  """

  use GenServer

  import Copse.Server.Call, only: [call: 2]

  alias Copse.Document.Memo
  alias Copse.Patch.{Reader, Runner}
  alias Copse.Server.{Call, Watched}
  alias Copse.{Change, Store}

  @doc """
  Starts a server with the given `:tree`, or an empty one.

  Other options, such as `:name`, go to `GenServer.start_link/3`.
  """
  @spec start_link([{:tree, Copse.t()} | GenServer.option()]) :: GenServer.on_start()
  def start_link(opts \\ []) do
    {%Copse{} = tree, opts} = Keyword.pop(opts, :tree, Copse.new())
    GenServer.start_link(__MODULE__, tree, opts)
  end

  @doc "Returns a specification to start a server under a supervisor. Its ID is the `:name`, if any."
  @spec child_spec([{:tree, Copse.t()} | GenServer.option()]) :: Supervisor.child_spec()
  def child_spec(opts) do
    %{id: Keyword.get(opts, :name, __MODULE__), start: {__MODULE__, :start_link, [opts]}}
  end

  @doc """
  Returns what `query` makes of the tree, or a copy of the whole tree.

      iex> {:ok, server} = Copse.Server.start_link(tree: outline("a(b c)"))
      iex> Copse.Server.get(server, &Copse.children(&1, "a"))
      {:ok, ["b", "c"]}
  """
  @spec get(GenServer.server(), (Copse.t() -> value)) :: value when value: term
  def get(server, query \\ &Function.identity/1), do: call(server, {:get, query})

  @doc """
  Runs `edit` as a transaction, and returns its changes. See `Copse.Change.track/2`.

  If there are any, each subscriber is sent one `Copse.Event` with them and the `:origin`. If
  `edit` fails, nothing changes and nothing is sent.
  """
  @spec update(GenServer.server(), Change.edit(reason), origin: term) ::
          {:ok, [Change.t()]} | {:error, reason}
        when reason: term
  def update(server, edit, opts \\ []) do
    opts = Keyword.validate!(opts, [:origin])
    call(server, {:update, edit, opts[:origin]})
  end

  @doc """
  Applies a patch as an update, and fails as `Copse.Patch.attempt/3` does.

  The patch is read in the calling process. A `base` is checked against `digest/1`.

      iex> {:ok, server} = Copse.Server.start_link(tree: outline("a"))
      iex> patch = Copse.Patch.encode!([%{op: :delete, id: "a"}], base: Copse.Server.digest(server))
      iex> {:ok, [%{op: :delete}]} = Copse.Server.patch(server, patch)
      iex> {:error, %Copse.Error{code: code}} = Copse.Server.patch(server, patch)
      iex> code
      :conflict
  """
  @spec patch(GenServer.server(), binary | Copse.Patch.t(),
          origin: term,
          max_bytes: non_neg_integer
        ) ::
          {:ok, [Change.t()]} | {:error, Copse.Error.t()}
  def patch(server, patch, opts \\ []) do
    {origin, opts} = opts |> Keyword.validate!([:origin, :max_bytes]) |> Keyword.pop(:origin)

    with {:ok, base, ops} <- Reader.read(patch, opts),
         do: call(server, {:patch, base, ops, origin})
  end

  @doc """
  Returns the tree's digest.

  From the first digest or patch with a base, the server keeps the document's text. While the tree
  is unchanged a digest is then free. After an edit, the server writes again only the records near
  those that were edited, corrects the index of each later sibling, and hashes the text.
  """
  @spec digest(GenServer.server()) :: Copse.Document.digest()
  def digest(server), do: call(server, :digest)

  @doc "Subscribes the calling process until it exits or unsubscribes. Twice is the same as once."
  @spec subscribe(GenServer.server()) :: :ok
  def subscribe(server), do: get_and_subscribe(server, fn _tree -> :ok end)

  @doc "Does `get/2` and `subscribe/1` in one step, so the next event follows on from the result."
  @spec get_and_subscribe(GenServer.server(), (Copse.t() -> value)) :: value when value: term
  def get_and_subscribe(server, query \\ &Function.identity/1) do
    call(server, {:subscribe, query})
  end

  @doc "Stops events to the calling process. Those already in its mailbox stay there."
  @spec unsubscribe(GenServer.server()) :: :ok
  def unsubscribe(server), do: call(server, :unsubscribe)

  @typep state :: %{tree: Copse.t(), subscribers: Watched.t()}

  @impl GenServer
  @spec init(Copse.t()) :: {:ok, state}
  def init(tree), do: {:ok, %{tree: tree |> Store.bare() |> Memo.enable(), subscribers: %{}}}

  @impl GenServer
  @spec handle_call(term, GenServer.from(), state) :: {:reply, term, state}
  def handle_call(request, {caller, _tag}, state),
    do: Call.answer(state, &serve(request, caller, &1))

  @impl GenServer
  @spec handle_info(term, state) :: {:noreply, state}
  def handle_info({:DOWN, _monitor, :process, pid, _reason}, state),
    do: {:noreply, %{state | subscribers: Watched.delete(state.subscribers, pid)}}

  def handle_info(_message, state), do: {:noreply, state}

  defp serve({:get, query}, _caller, state), do: {query.(Store.bare(state.tree)), state}

  defp serve(:digest, _caller, state) do
    {digest, tree} = Memo.digest(state.tree)
    {digest, %{state | tree: tree}}
  end

  defp serve({:update, edit, origin}, _caller, state) do
    case Change.track(state.tree, edit) do
      {:ok, tree, changes} ->
        Watched.publish(state.subscribers, changes, origin)
        {{:ok, changes}, %{state | tree: tree}}

      {:error, _reason} = error ->
        {error, state}
    end
  end

  # The digest comes first, so that it is remembered even if the patch fails.
  defp serve({:patch, base, ops, origin}, caller, state) do
    {_digest, state} = if base, do: serve(:digest, caller, state), else: {nil, state}
    serve({:update, &Runner.run(&1, base, ops), origin}, caller, state)
  end

  defp serve({:subscribe, query}, caller, state) do
    {value, state} = serve({:get, query}, caller, state)
    {value, %{state | subscribers: Watched.put(state.subscribers, caller)}}
  end

  defp serve(:unsubscribe, caller, state),
    do: {:ok, %{state | subscribers: Watched.delete(state.subscribers, caller)}}
end
