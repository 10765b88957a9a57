using Geocode.Worker.Messaging.Broker;

namespace Geocode.Worker.Tests.Messaging;

public class BrokerAddressTests
{
    [Theory]
    [InlineData("amqp://a", "a:5672", "amqp://a/%2f")]
    [InlineData("amqp://ann:se,cret@a:5673,b:5674,c/shop", "a:5673 b:5674 c:5672", "amqp://ann:se,cret@c/shop")]
    [InlineData("amqps://ann:p%40ss@a,[::1]:7?heartbeat=5", "a:5671 [::1]:7", "amqps://ann:p%40ss@[::1]:7/%2f")]
    [InlineData("amqp://a,b/north,south", "a:5672 b:5672", "amqp://b/north,south")]
    public void Each_host_gets_the_user_and_the_virtual_host(string url, string nodes, string last)
    {
        var address = BrokerAddress.From(url);

        Assert.Equal((nodes, new Uri(last).AbsoluteUri), (string.Join(' ', address.Nodes), address.Nodes[^1].Url.AbsoluteUri));
    }

    [Theory]
    [InlineData("amqp://ann:hunter2@a,,b")]
    [InlineData("amqp://ann:hunter2@a,b:port")]
    [InlineData("amqp://ann:hunter2@a,amqp://ann:hunter2@b")]
    [InlineData("amqp://ann:hunter2@")]
    public void A_broken_list_is_named_but_never_quoted(string url)
    {
        var error = Assert.Throws<UserErrorException>(() => BrokerAddress.From(url));

        Assert.Contains("ConnectionStrings:RabbitMq", error.Message);
        Assert.DoesNotContain("hunter2", error.ToString());
    }
}
