using Spectre.Console;

namespace Geocode.Worker.Commands;

/// <summary>
/// A progress bar on standard error that is gone once disposed. Where that is no terminal, only the notes are written.
/// </summary>
internal sealed class StderrProgress : IProgressDisplay, IDisposable
{
    private readonly Lock _lock = new();
    private readonly TaskCompletionSource _finished = new();
    private readonly IAnsiConsole? _terminal;
    private Task? _drawing;
    private ProgressTask? _bar;

    /// <param name="showBar">False where data goes to the same terminal, which a bar would overwrite.</param>
    public StderrProgress(bool showBar = true)
    {
        if (showBar && !Console.IsErrorRedirected)
        {
            var terminal = AnsiConsole.Create(
                new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
            _terminal = terminal.Profile.Capabilities.Ansi ? terminal : null;
        }
    }

    public void Show(string step, double? fraction = null)
    {
        lock (_lock)
        {
            if (_terminal is null || _finished.Task.IsCompleted)
            {
                return;
            }

            _bar ??= Start(_terminal, Markup.Escape(step));
            _bar.Description = Markup.Escape(step);
            _bar.IsIndeterminate = fraction is null;

            // A task that reaches its end stops for good, and this one serves every step.
            _bar.Value = Math.Clamp(fraction ?? 0, 0, 0.999);
        }
    }

    public void Note(string line)
    {
        lock (_lock)
        {
            if (_bar is null || _finished.Task.IsCompleted)
            {
                Console.Error.WriteLine(line);
            }
            else
            {
                _terminal!.WriteLine(line);
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _finished.TrySetResult();
            _drawing?.GetAwaiter().GetResult();
        }
    }

    private ProgressTask Start(IAnsiConsole terminal, string description)
    {
        var started = new TaskCompletionSource<ProgressTask>();
        _drawing = terminal.Progress()
            .AutoClear(true)
            .Columns(
                new SpinnerColumn(), new ProgressBarColumn { Width = 30 }, new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(context =>
            {
                started.SetResult(context.AddTask(description, maxValue: 1));
                return _finished.Task;
            });
        return started.Task.GetAwaiter().GetResult();
    }
}
