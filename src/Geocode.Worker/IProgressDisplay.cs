namespace Geocode.Worker;

/// <summary>Where long work tells a person how far it is. Thread-safe, and cheap enough to call every thousand rows.</summary>
internal interface IProgressDisplay
{
    /// <summary>Names the step in hand and the share of it that is done, from 0 to 1; null if that is unknown.</summary>
    void Show(string step, double? fraction = null);

    /// <summary>Says something that should still be there when the work has ended.</summary>
    void Note(string line);
}
