using Geocode.Testing.Workers;
using Geocode.Worker.Hosting;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Parking;

namespace Geocode.Testing.Faults;

/// <summary>Holds what a drill has left in the servers and the logs against what was sent.</summary>
internal static class Audit
{
    public static async Task<List<string>> ViolationsAsync(Rig rig, Load load)
    {
        var rows = await Rig.PersistentlyAsync(
            () => rig.Database.RowsAsync("SELECT request_id, item_id, status, street_id FROM geocode.results"));
        var parked = await ParkedIdsAsync(rig);
        return
        [
            .. Complaint("rows are missing", load.ExpectedRows.Except(rows)),
            .. Complaint("rows are wrong or were not asked for", rows.Except(load.ExpectedRows)),
            .. Complaint("rows are there twice", rows.CountBy(row => row).Where(row => row.Value > 1).Select(row => row.Key)),
            .. Complaint("answers are wrong", load.WrongAnswers),
            .. Complaint("good messages were parked", parked.Except(load.MalformedIds)),
            .. Complaint("bad messages were not parked", load.MalformedIds.Except(parked)),
            .. Complaint("errors were logged", rig.LogLines.Where(IsError)),
        ];
    }

    private static bool IsError(string line) => line.Contains(":\"Error\",") || line.Contains(":\"Critical\",");

    private static string[] Complaint(string what, IEnumerable<string> cases) =>
        cases.ToList() is [var first, ..] all ? [$"{all.Count} {what}, such as {first}"] : [];

    private static async Task<List<string>> ParkedIdsAsync(Rig rig)
    {
        var ids = new List<string>();
        await using var client = await PlainClient.ConnectAsync($"{rig.Nodes[0].Process.Url}{rig.VirtualHost}");
        foreach (var queue in Features.SharedQueues())
        {
            while (await client.Channel.BasicGetAsync(Queues.ErrorQueueOf(queue), autoAck: true) is { } message)
            {
                ids.Add(ParkedMessage.Of(queue, message).RequestId ?? $"a message of {queue}");
            }
        }

        return ids;
    }
}
