# The body of bin/dialyze. To stay small, the PLT holds only the modules that the project calls
# and those that it only names. It is rebuilt when that list or the toolchain changes.

[ebin, plt_dir] = System.argv()

beams = ebin |> Path.join("*.beam") |> Path.wildcard() |> Enum.map(&String.to_charlist/1)

{own, called} =
  beams
  |> Enum.map(fn beam ->
    {:ok, {module, imports: imports}} = :beam_lib.chunks(beam, [:imports])
    {module, Enum.map(imports, &elem(&1, 0))}
  end)
  |> Enum.unzip()

named = [Enumerable, Exception, Function, Inspect, Inspect.Opts, Supervisor]

libraries =
  for module <- Enum.sort(Enum.uniq(List.flatten([named, called])) -- own) do
    with :preloaded <- :code.which(module), do: :code.where_is_file(~c"#{module}.beam")
  end

plt = Path.join(plt_dir, "#{:erlang.phash2({libraries, System.version()})}.plt")

unless File.exists?(plt) do
  IO.puts("Building a PLT of #{length(libraries)} modules")
  File.rm_rf!(plt_dir)
  File.mkdir_p!(plt_dir)
  :dialyzer.run(analysis_type: :plt_build, files: libraries, output_plt: String.to_charlist(plt))
end

warnings =
  :dialyzer.run(
    init_plt: String.to_charlist(plt),
    files: beams,
    warnings: [:unmatched_returns, :error_handling, :extra_return, :missing_return, :unknown]
  )

# The libraries in the PLT name types from modules that are left out of it.
warnings =
  Enum.reject(warnings, fn
    {_tag, _place, {:unknown_type, {module, _, _}}} -> not (inspect(module) =~ "Copse")
    _other -> false
  end)

Enum.each(warnings, &IO.write(:dialyzer.format_warning(&1, filename_opt: :fullpath)))
IO.puts("Dialyzer found #{length(warnings)} warnings")
if warnings != [], do: System.halt(1)
