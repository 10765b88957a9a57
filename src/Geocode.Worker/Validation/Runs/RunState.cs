namespace Geocode.Worker.Validation.Runs;

/// <summary>The states of a run, in the order in which it passes them. It ends in one of the last three.</summary>
internal enum RunState
{
    Waiting,
    Checking,
    Writing,
    Cleaning,
    Completed,
    Stopped,
    Failed,
}
