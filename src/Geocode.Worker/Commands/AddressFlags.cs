using System.CommandLine;
using System.CommandLine.Parsing;
using Geocode.Contracts;

namespace Geocode.Worker.Commands;

/// <summary>An address on the command line: one line of text, a flag for each field, or both.</summary>
internal sealed class AddressFlags
{
    private readonly Argument<string[]> _text = new("TEXT") { Description = "The address in one line." };
    private readonly Option<string> _street = new("--street") { Description = "The street, with or without the number." };
    private readonly Option<string> _street2 = new("--street2") { Description = "A second line, such as a unit or a firm." };
    private readonly Option<string> _number = new("--number") { Description = "The house number." };
    private readonly Option<string> _postcode = new("--postcode", "--zip") { Description = "The postcode." };
    private readonly Option<string> _town = new("--town", "--city") { Description = "The city, the district, or both." };
    private readonly Option<string> _region = new("--region", "--state") { Description = "The state, province or county." };
    private readonly Option<string> _country = new("--country") { Description = "The country, by ISO 3166 code or name." };

    private Option[] Fields => [_street, _street2, _number, _postcode, _town, _region, _country];

    public void AddTo(Command command)
    {
        command.Add(_text);
        Array.ForEach(Fields, command.Add);
        command.Validators.Add(RequireAny);
    }

    public Address Read(ParseResult parsed) => new()
    {
        Text = parsed.GetValue(_text) is [_, ..] words ? string.Join(' ', words) : null,
        Street = parsed.GetValue(_street),
        Street2 = parsed.GetValue(_street2),
        Number = parsed.GetValue(_number),
        Postcode = parsed.GetValue(_postcode),
        Town = parsed.GetValue(_town),
        Region = parsed.GetValue(_region),
        Country = parsed.GetValue(_country),
    };

    private void RequireAny(CommandResult parsed)
    {
        if (parsed.GetResult(_text) is not { Tokens.Count: > 0 } && Fields.All(flag => parsed.GetResult(flag) is null))
        {
            parsed.AddError("Give the address as TEXT, or in flags such as --street and --town.");
        }
    }
}
